import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as api from "#cusplab";
import { calculate, simulate, texture } from "#cusplab";
import { WANG, ZHANG } from "./cases.js";
import { near, refuses, wasm } from "./support.js";

const GRID = { nx: 300, ny: 1000, dx_um: 0.5, dy_um: 1 };

test("the package holds the API alone, with types that need no other library", () => {
  const functions =
    "calculate correctFromMap default diagnose dryRun fitForm initSync measureOptic ncProgram optimise readLens readSurface recipe simulate texture writeSurface";
  assert.deepEqual(Object.keys(api), functions.split(" "));
  const types = readFileSync(new URL("../../pkg/cusplab.d.ts", import.meta.url), "utf8");
  assert.doesNotMatch(types, /<reference|export class|interface (Report|Field|Description)\b/);
});

test("calculate gives plain data", () => {
  const results = calculate({ ...ZHANG, version: 1, shift_ratio: undefined });
  near(results.finish.sa_nm, 31.8197, 0.003);
  near(results.chip.max_thickness_um, 0.983108, 0.01);
  assert.deepEqual(JSON.parse(JSON.stringify(results)), results);
  assert.deepEqual(results.warnings, []);
});

test("simulate puts each mark where the manual says, and texture measures it", () => {
  const map = simulate(WANG, GRID);
  assert.deepEqual({ ...map, z_um: map.z_um.length }, { ...GRID, z_um: 300_000 });
  // Revolution 1 of pass 2: x = (1 − 2 × 0.28) × 150, y = 2 × 40.
  assert.ok(map.z_um[80 * 300 + 132] < 1e-9);
  near(texture(map, { level: "mean" }).sa_nm, 35.3065, 0.003);
  near(texture({ ...map, z_um: [...map.z_um] }).sq_nm, 41.2986, 0.003);
});

test("the SIMD rows agree with the point-by-point search", () => {
  const { z_um } = simulate(WANG, GRID);
  for (const row of [0, 333, 999]) {
    const line = simulate(WANG, { ...GRID, ny: 1, y0_um: row }).z_um;
    assert.ok(line.every((z, i) => Math.abs(z - z_um[row * 300 + i]) < 1e-6));
  }
});

test("a large map leaves wasm memory almost as it was", () => {
  const before = wasm.memory.buffer.byteLength;
  const { z_um } = simulate(WANG, { nx: 3000, ny: 3000, dx_um: 1, dy_um: 1 });
  assert.ok(wasm.memory.buffer.byteLength - before < z_um.byteLength / 10);
});

test("bad input throws an Error with a field, and the module keeps working", () => {
  const cut = (change) => ({ ...ZHANG, cut: { ...ZHANG.cut, ...change } });
  for (const bad of [0, -1, NaN, Infinity, 1e300, "30", null, true, 5n, () => 1, 700]) {
    refuses(() => calculate(cut({ depth_um: bad })), "cut.depth_um");
  }
  for (const bad of [undefined, null, 3, "{}", []]) refuses(() => calculate(bad), "case");
  refuses(() => calculate({ ...ZHANG, shift_ratio: NaN }), "shift_ratio");
  refuses(() => calculate(cut({ dpth_um: 1 })), "cut.dpth_um");
  const loop = { ...ZHANG };
  loop.tool = loop;
  assert.throws(() => calculate(loop), /nested too deeply/);
  refuses(() => simulate(ZHANG, { ...GRID, nx: 1e6 }), "nx");
  refuses(() => simulate(ZHANG, { ...GRID, ny: 1.5 }), "ny");
  refuses(() => simulate(ZHANG), "grid");
  refuses(() => texture({ ...GRID, z_um: new Float32Array(5) }), "z_um");
  refuses(() => texture({ ...GRID, z_um: "flat" }), "z_um");
  refuses(() => texture(simulate(ZHANG, GRID), { levl: "plane" }), "levl");
  near(calculate(ZHANG).finish.sa_nm, 31.8197, 0.003);
});

test("simulate fills a given array of the right size", () => {
  const grid = { nx: 70, ny: 300, dx_um: 1, dy_um: 1 };
  const into = new Float32Array(70 * 300).fill(NaN);
  assert.equal(simulate(WANG, grid, into).z_um, into);
  assert.deepEqual(into, simulate(WANG, grid).z_um);
  for (const wrong of [new Float32Array(5), new Float64Array(70 * 300), []])
    refuses(() => simulate(WANG, grid, wrong), "into");
});

test("recipe gives a whole cut for a case that has no tool and no cut", () => {
  const part = { diameter_mm: 25, radius_mm: -40 };
  const lens = { process: "turning", material: "germanium", part, target: { rq_nm: 5 } };
  const { edits, verdict } = api.recipe(lens);
  const whole = { ...lens, tool: {}, cut: {}, roughing: {} };
  for (const { path, value, reason } of edits) {
    const [group, key] = path.split(".");
    whole[group][key] = value;
    assert.match(reason, /\w.*\.$/);
  }
  assert.deepEqual([verdict, calculate(whole).verdict], ["ideal_only", "ideal_only"]);
  assert.match(api.ncProgram(whole), /MATERIAL: GERMANIUM/);
  assert.match(api.recipe({ ...lens, material: "zinc_sulfide" }).reason, /Max chip/);
  refuses(() => api.recipe({ ...lens, material: undefined }), "material");
});

test("readLens gives parts that a case takes as they are", () => {
  const file = readFileSync(new URL("../fixtures/zemax-configs-1.zmx", import.meta.url));
  const [cold, , hot] = api.readLens(file);
  assert.deepEqual([cold.configuration, cold.part.radius_mm, hot.configuration], [1, -100, 2]);
  const cut = { spindle_rpm: 1000, feed_um_rev: 5, depth_um: 3 };
  const lathe = { process: "turning", tool: { nose_radius_mm: 0.5 }, cut, part: cold.part };
  near(calculate(lathe).part.sag_mm, Math.sqrt(100 ** 2 - 12.5 ** 2) - 100, 1e-9);
  for (const bad of ["text", new Uint8Array(9), new ArrayBuffer(6e6)])
    assert.throws(() => api.readLens(bad), { field: "file" });
});

test("a servo program of several pieces comes as one text", () => {
  const toric = {
    process: "turning",
    tool: { nose_radius_mm: 0.3 },
    cut: { spindle_rpm: 100, feed_um_rev: 5, depth_um: 3 },
    part: { diameter_mm: 9, radius_mm: 8.2, radius_y_mm: 7.8 },
  };
  const text = api.ncProgram(toric, { dialect: "moore" });
  const run = api.dryRun(text, toric);
  assert.ok(text.length > 8e6 && run.gouge_um < 0.011 && run.uncut_fraction === 0);
  near(run.time_s, calculate(toric).part.cutting_time_s, 0.05);
});
