// What a script could rely on in the first release. The fixture may gain lines, and never loses one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "#cusplab";
import { WANG_PATH, ZHANG } from "./cases.js";
import "./support.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
const stored = (name) => JSON.parse(fixture(`stored/case-v1-${name}.json`));
const target = { sa_nm: 40 };

/** Each key's path, with the type of its value. */
function keys(value, path) {
  if (ArrayBuffer.isView(value)) return [`${path}: ${value.constructor.name}`];
  if (Array.isArray(value)) {
    return [`${path}: Array`, ...value.flatMap((item) => keys(item, `${path}[]`))];
  }
  if (value === null || typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, entry]) => keys(entry, `${path}.${key}`));
}

function everyKey() {
  const notch = { shape: "triangle", distance_um: 12, height_um: 0.5, base_um: 8 };
  const cases = [
    stored("wear"),
    stored("plan"),
    stored("turning"),
    { ...stored("micro-mill"), target: { sa_nm: 400 } },
    { ...ZHANG, fractures: [notch], target },
    { ...ZHANG, cut: { ...ZHANG.cut, step_um: 500 } },
    { ...WANG_PATH, target },
  ];
  const grid = { nx: 400, ny: 200, dx_um: 1, dy_um: 0.5, x0_um: 1, y0_um: 1 };
  const map = api.simulate(ZHANG, grid);
  const crop = { x0_um: 1, x1_um: 390, y0_um: 1, y1_um: 99 };
  const options = { level: "sphere", degree: 2, highpass_um: 200, lowpass_um: 2, crop };
  const text = new TextEncoder().encode("1 2 3 4\n5 6 7 8\n9 1 2 3\n4 5 6 7\n");
  const units = { unit: "nm", xy_unit: "um", z_unit: "nm" };
  const given = { ...units, dx_um: 1, dy_um: 1, layout: "matrix", resample: false };
  const program = { dialect: "g71", units: "inch", header: "(A)", footer: "(B)" };
  return new Set([
    ...cases.flatMap((input) => keys(api.calculate(input), input.process)),
    ...keys(map, "simulate"),
    ...keys(api.texture(map, options), "texture"),
    ...keys(api.texture({ ...map, z_um: map.z_um.map((_, k) => Math.sin(k * k)) }), "texture"),
    ...keys(api.readSurface(text, "heights.txt", given), "readSurface"),
    ...["x3p", "sdf", "gsf", "csv"].flatMap((name) => keys(api.writeSurface(map, name), name)),
    ...keys(api.optimise({ ...WANG_PATH, target }), "optimise"),
    ...keys(api.ncProgram(WANG_PATH, program), "ncProgram"),
    ...keys({ default: api.default, initSync: api.initSync }, "module"),
  ]);
}

test("every released function, argument and result key is still there", () => {
  const [released, now] = [fixture("released-keys-v1.txt").trim().split("\n"), everyKey()];
  assert.ok(released.length > 250);
  assert.deepEqual(
    released.filter((key) => !now.has(key)),
    [],
  );
});

/** The cases behind the second release's keys. Between them they give every optional result. */
function laterCases() {
  const [faceCut, freeform, lens] = ["face-cut", "freeform", "lens"].map(stored);
  const names = [
    ...["wear", "plan", "turning", "trials", "grating", "raster-asphere", "wiper", "flat-blank"],
    ...["face-cut-limits", "micro-mill", "ball-end"],
  ];
  const vee = { nose_radius_mm: 0.001, lead_deg: 45, trail_deg: 45 };
  const withVee = (input) => ({ ...input, tool: { ...input.tool, ...vee, flat_um: undefined } });
  const withOutlier = (input) => {
    const at = (scale) => {
      const key = "feed_um_rev" in input.cut ? "feed_um_rev" : "feed_mm_min";
      return { ...input.cut, [key]: scale * input.cut[key] };
    };
    const trials = [0.6, 0.7, 0.8, 0.9, 1, 1.1].map((scale, k) => {
      const sa_nm = (k === 2 ? 9 : 1.5) * api.calculate({ ...input, cut: at(scale) }).finish.sa_nm;
      return { cut: at(scale), sa_nm, sz_nm: 6 * sa_nm };
    });
    return { ...input, trials };
  };
  const flats = [ZHANG, stored("face-cut-sz"), stored("trials"), stored("micro-mill-ra")];
  const bare = flats.map(({ trials, limits, ...input }) => input);
  return [
    ...[faceCut, freeform, lens, ...names.map(stored)],
    ...[faceCut, stored("wiper")].map(withVee),
    ...bare.map(withOutlier),
    // No feed meets these, so the advice gives its reason.
    ...bare.map((input) => ({
      ...input,
      target: { sa_nm: 0.001 },
      limits: { min_feed_mm_min: 50 },
    })),
    { ...faceCut, cut: { ...faceCut.cut, feed_um_rev: 500 } },
    { ...ZHANG, fractures: [{ shape: "semicircle", distance_um: 12, height_um: 0.5 }], target },
    { ...WANG_PATH, target },
  ];
}

/** What `diagnose` says of a fly cut, and of turning whose pitch drifts. */
function diagnoses() {
  const map = api.simulate(ZHANG, { nx: 400, ny: 300, dx_um: 1, dy_um: 0.5 });
  const turning = stored("turning");
  const z_um = Float64Array.from({ length: 4000 }, (_, k) => {
    const [x, pitch] = [0.1 * k, 7.5 + 1e-4 * k];
    return (pitch * (((x / pitch) % 1) - 0.5)) ** 2 / 1000;
  });
  const profile = { nx: z_um.length, ny: 1, dx_um: 0.1, dy_um: 0.1, z_um };
  return [api.diagnose(map, ZHANG, { level: "plane" }), api.diagnose(profile, turning)];
}

/** What `fitForm` says of a steep asphere and of a shallow sphere, each cut 2 µm off centre. */
function formFits() {
  const { tool, cut } = stored("lens");
  const parts = [
    { diameter_mm: 16, radius_mm: 9, conic: -1 },
    { diameter_mm: 16, radius_mm: 200, conic: 0 },
  ];
  return parts.flatMap((part) => {
    const { radius_mm: R, conic } = part;
    const sag = (r) => (r * r) / (R + Math.sqrt(R * R - (1 + conic) * r * r));
    return [0.0316, 0.01].map((step) => {
      const z_um = Array.from({ length: 501 }, (_, k) => {
        return 1e3 * sag(Math.abs((k - 250) * step) - 0.002) + 1e-3 * Math.sin(k * k);
      });
      const map = { nx: 501, ny: 1, dx_um: 1e3 * step, dy_um: 1, z_um };
      return api.fitForm(map, { process: "turning", tool, cut, part });
    });
  });
}

/** The names in the package's TypeScript, and the words that each list of choices allows. */
function typeNames() {
  const types = readFileSync(new URL("../../pkg/cusplab.d.ts", import.meta.url), "utf8");
  return [...types.matchAll(/^export (?:interface|type) (\w+)(?: = (".*");)?/gm)].flatMap(
    ([, name, words]) => (words?.split(" | ") ?? ["type"]).map((word) => `types.${name}: ${word}`),
  );
}

function everyLaterKey() {
  const grid = { nx: 400, ny: 200, dx_um: 1, dy_um: 0.5 };
  const into = new Float32Array(grid.nx * grid.ny);
  const map = api.simulate(ZHANG, grid, into);
  assert.equal(map.z_um, into);
  const read = (text, options) => api.readSurface(new TextEncoder().encode(text), "a.txt", options);
  const rows = Array.from({ length: 16 }, (_, k) => `${k % 8} ${k % 3} ${k % 5} 1\n`).join("");
  const columns = ["x", "skip", "z", "valid"];
  const files = [
    read(`9 9 9 9\n${rows}`, { unit: "um", columns, skip_lines: 1, curve: 2 }),
    read("0 0 1\n1 0 2\n0 1 3\n1 1 4\n", { unit: "uin", columns: ["x", "y", "z"] }),
    read("0 1\n1 2\n2 3\n20 1\n", { unit: "in", layout: "profile", resample: true }),
    read("0 0 1\n1 0 2\n0 1 3\n1 1 4\n", { xy_unit: "mm", z_unit: "m", layout: "xyz" }),
  ];
  const textures = ["mean", "plane", "rows", "sphere", "polynomial"].map((level) =>
    api.texture({ ...map, top_row_first: true }, { level, remove_spikes: true }),
  );
  const lines = { header: "(A)", after_spindle: "G04 P2", footer: "(B)" };
  const program = { dialect: "iso", units: "mm", work_offset: "G55", tool_number: 3, ...lines };
  const programs = [
    api.ncProgram(stored("lens"), { ...program, x_is_diameter: true, tolerance_nm: 5 }),
    ...["face-cut", "freeform"].map((name) => api.ncProgram(stored(name))),
  ];
  let error;
  try {
    api.calculate({});
  } catch ({ field, message }) {
    error = { field, message };
  }
  return new Set([
    ...laterCases().flatMap((input) => keys(api.calculate(input), input.process)),
    ...textures.flatMap((texture) => keys(texture, "texture")),
    ...files.flatMap((file) => keys(file, "readSurface")),
    ...diagnoses().flatMap((diagnosis) => keys(diagnosis, "diagnose")),
    ...formFits().flatMap((fit) => keys(fit, "fitForm")),
    ...keys(api.optimise({ ...WANG_PATH, target }), "optimise"),
    ...programs.flatMap((text) => keys(text, "ncProgram")),
    ...keys(error, "error"),
    ...keys({ ...api }, "module"),
    ...typeNames(),
  ]);
}

test("every function, argument and result key of the second release is still there", () => {
  const [released, now] = [fixture("released-keys-v2.txt").trim().split("\n"), everyLaterKey()];
  assert.ok(released.length > 250);
  assert.deepEqual(
    released.filter((key) => !now.has(key)),
    [],
  );
});
