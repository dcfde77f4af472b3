import assert from "node:assert/strict";
import { test } from "node:test";
import { readSurface, texture, writeSurface } from "#cusplab";
import { near, refuses } from "./support.js";
import { roughSurface } from "./surfaces.js";

// From surfalize 0.19.2, as `cargo xtask bench` prints them. Its Std runs the other way round.
const SURFALIZE = {
  sa_nm: 32.542,
  sq_nm: 39.875,
  sp_nm: 119.47,
  sv_nm: 97.287,
  sz_nm: 216.75,
  ssk: 0.21345,
  sku: 2.5423,
  sdq: 0.01841,
  sdr_pct: 0.016941,
  sal_um: 4.5959,
  str: 0.5235,
  std_deg: 180 - 160,
  sk_nm: 109.57,
  spk_nm: 37.055,
  svk_nm: 23.892,
};

test("the parameters agree with surfalize", () => {
  const options = { level: "plane", lowpass_um: 2.5, highpass_um: 80 };
  const found = texture(roughSurface(1024), options);
  for (const [key, value] of Object.entries(SURFALIZE))
    near(found[key], value, key === "str" ? 0.01 : 0.002);
  assert.deepEqual(found.options, options);
});

test("a surface is written and read back, whatever the file is called", () => {
  const map = roughSurface(12);
  map.z_um[5] = NaN;
  for (const format of ["x3p", "sdf", "gsf", "csv"]) {
    const read = readSurface(writeSurface(map, format).buffer, "wrong.opd");
    assert.deepEqual([read.nx, read.ny, read.missing], [12, 12, 1]);
    near(read.z_um[77], map.z_um[77], 1e-6);
  }
});

test("bad files and options name their field", () => {
  const text = new TextEncoder().encode("0 1\n1 2\n");
  refuses(() => readSurface(text, "a.txt"), "z_unit");
  refuses(() => readSurface(text, "a.txt", { units: "nm" }), "units");
  refuses(() => readSurface("0 1", "a.txt"), "file");
  refuses(() => readSurface(new Uint8Array(250_000_001), "a.txt"), "file");
  refuses(() => writeSurface(roughSurface(4), "tiff"), "format");
});
