import assert from "node:assert/strict";
import { test } from "node:test";
import { readSurface, texture, writeSurface } from "#cusplab";
import { near, refuses } from "./support.js";
import { roughSurface } from "./surfaces.js";

// From surfalize 0.19.2, as `cargo xtask bench` prints them. Its Std runs the other way round.
const SURFALIZE = {
  sa_nm: 32.578,
  sq_nm: 39.915,
  sp_nm: 119.49,
  sv_nm: 97.267,
  sz_nm: 216.75,
  ssk: 0.21206,
  sku: 2.5412,
  sdq: 0.018421,
  sdr_pct: 0.016964,
  sal_um: 4.6005,
  str: 0.52295,
  std_deg: 180 - 159,
  sk_nm: 109.64,
  spk_nm: 37.101,
  svk_nm: 23.946,
};

test("the parameters agree with surfalize", () => {
  const options = { level: "plane", lowpass_um: 2.5, highpass_um: 80 };
  const found = texture(roughSurface(1024), options);
  for (const [key, value] of Object.entries(SURFALIZE))
    near(found[key], value, { str: 0.01, std_deg: 0.05 }[key] ?? 0.002);
  assert.deepEqual(found.options, options);
});

test("a surface is written and read back, whatever the file is called", () => {
  const map = roughSurface(12);
  map.z_um[5] = NaN;
  for (const format of ["x3p", "sdf", "gsf", "csv"]) {
    const read = readSurface(writeSurface(map, format).buffer, "wrong.opd");
    assert.deepEqual([read.nx, read.ny, read.missing], [12, 12, 1]);
    assert.equal(read.top_row_first, false);
    near(read.z_um[77], map.z_um[77], 1e-6);
    near(readSurface(writeSurface(read, "sdf"), "").z_um[77], map.z_um[77], 1e-6);
    near(texture(read).std_deg, texture(map).std_deg, 1e-3);
  }
  near(
    readSurface(writeSurface({ ...map, top_row_first: true }, "sdf"), "").z_um[65],
    map.z_um[77],
    1e-6,
  );
  refuses(() => texture({ ...map, top_row_first: "yes" }), "top_row_first");
});

test("bad files and options name their field", () => {
  const text = new TextEncoder().encode("0 1\n1 2\n");
  refuses(() => readSurface(text, "a.txt"), "z_unit");
  refuses(() => readSurface(text, "a.txt", { units: "nm" }), "units");
  refuses(() => readSurface("0 1", "a.txt"), "file");
  refuses(() => readSurface(new Uint8Array(250_000_001), "a.txt"), "file");
  refuses(() => writeSurface(roughSurface(4), "tiff"), "format");
});
