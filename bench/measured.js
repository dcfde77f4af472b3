import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ZHANG } from "../tests/wasm/cases.js";
import { engine, Slow } from "../tests/wasm/engine.js";
import { roughSurface } from "../tests/wasm/surfaces.js";
import { goal, medians, row } from "./timing.js";

const [dir, python] = process.argv.slice(2);
const api = await import(pathToFileURL(join(dir, "cusplab.js")));
api.initSync({ module: readFileSync(join(dir, "cusplab_bg.wasm")) });
const FILTERED = { level: "plane", lowpass_um: 2.5, highpass_um: 80 };

const map = roughSurface(1024);
writeFileSync(join(dir, "heights.bin"), map.z_um);
for (const format of ["x3p", "sdf", "csv"]) {
  writeFileSync(join(dir, `surface.${format}`), api.writeSurface(map, format));
}
const theirs = JSON.parse(execFileSync(python, ["-W", "ignore", "bench/surfalize_run.py", dir]));
const [ours] = medians(5, () => api.texture(map, FILTERED));
console.log();
row("texture, 1024×1024: plane, both filters, all parameters", ours);
row("the same in surfalize", theirs.ms);
goal("surfalize ÷ texture", theirs.ms / ours, theirs.ms / ours >= 7, "at least 7");
for (const [reader, um] of Object.entries(theirs.apart_um)) {
  goal(`largest error of an export in ${reader}, nm`, 1e3 * um, um < 1e-6, "under 0.001");
}

console.log("\nparameter, then Cusplab and surfalize: levelled, and filtered too");
const runs = [
  [api.texture(map, { level: "plane" }), theirs.plain],
  [api.texture(map, FILTERED), theirs.filtered],
];
for (const name of Object.keys(theirs.plain)) {
  const key = Object.keys(runs[0][0]).find((key) => key.split("_")[0] === name.toLowerCase()) ?? "";
  const pairs = runs.flatMap(([ours, theirs]) => [
    ours[key],
    theirs[name] * (key.endsWith("_nm") ? 1e3 : 1),
  ]);
  console.log(name.padEnd(4), ...pairs.map((value) => String(value?.toPrecision(5)).padStart(10)));
}

console.log();
for (const n of [1024, 2048, 4096]) {
  const gappy = roughSurface(n);
  gappy.z_um.fill(NaN, 5000, 9000);
  // Written by hand, so that wasm memory shows reading and analysis alone.
  const header = api.writeSurface({ ...gappy, nx: 1, ny: 1, z_um: [0] }, "sdf").slice(0, -8);
  new Uint16Array(header.buffer, 42, 2).fill(n);
  const file = Buffer.concat([header, new Uint8Array(gappy.z_um.buffer)]);
  const start = performance.now();
  const measurement = new Slow();
  measurement.open(file, {});
  measurement.analyse(FILTERED, "metric", () => {});
  const analysed = performance.now();
  measurement.diagnose(ZHANG, FILTERED, "metric", () => {});
  measurement.free();
  row(`open and analyse ${n}×${n}, with gaps`, analysed - start);
  row("then diagnose", performance.now() - analysed);
  const megabytes = (engine.memory.buffer.byteLength + file.length) / 1e6;
  if (n === 4096) goal("wasm memory and the file, MB", megabytes, megabytes < 1000, "under 1000");
}

console.log();
const MIRROR = {
  process: "turning",
  tool: { nose_radius_mm: 1 },
  cut: { spindle_rpm: 1000, feed_um_rev: 5, depth_um: 3 },
  part: { diameter_mm: 50, radius_mm: 400 },
};
for (const n of [1024, 2048]) {
  // A round map that still holds its design, with rings, and with one point in 23 lost.
  const z_um = new Float64Array(n * n).map((_, k) => {
    const r = (51 / n) * Math.hypot((k % n) - n / 2, Math.floor(k / n) - n / 2);
    const um = 1e3 * (400 - Math.sqrt(400 ** 2 - r * r)) + 0.01 * Math.cos(3 * r);
    return r > 25 || k % 23 === 0 ? NaN : um + 1e-3 * Math.sin(k * k);
  });
  const spacing = 51_000 / n;
  const optic = new Slow();
  optic.open(api.writeSurface({ nx: n, ny: n, dx_um: spacing, dy_um: spacing, z_um }, "sdf"), {});
  for (const study of ["form", "ripple", "acceptance"]) {
    const start = performance.now();
    optic.optic(study, MIRROR, {}, "metric");
    row(`an optic of ${n}×${n}: ${study}`, performance.now() - start);
  }
  optic.free();
}
