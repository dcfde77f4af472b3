import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { WANG, WANG_PATH, ZHANG } from "../tests/wasm/cases.js";
import { goal, medians, row } from "./timing.js";

const dir = process.argv[2];
const api = await import(pathToFileURL(join(dir, "cusplab.js")));
const wasm = api.initSync({ module: readFileSync(join(dir, "cusplab_bg.wasm")) });
const square = (n, spacing = 1) => ({ nx: n, ny: n, dx_um: spacing, dy_um: spacing });
const changed = (input, cut) => ({ ...input, cut: { ...input.cut, ...cut } });
console.log(`${cpus()[0].model}, Node ${process.version}\n`);

api.simulate(WANG, square(8));
const before = wasm.memory.buffer.byteLength;
const { z_um } = api.simulate(WANG, square(1024));
const memory = 1 + (wasm.memory.buffer.byteLength - before) / z_um.byteLength;
const plainMap = api.simulatePlainly(WANG, square(1024));
const apart = z_um.reduce((most, z, k) => Math.max(most, Math.abs(z - plainMap[k])), 0);
// In batches, so that both meet the same mix of fresh and recycled memory pages.
const BATCH = 20;
const batch = (run) => () => {
  for (let k = 0; k < BATCH; k++) run();
};
const batches = [() => api.simulate(WANG, square(1024)), () => z_um.slice()].map(batch);
const [fast, copy] = medians(25, ...batches).map((time) => time / BATCH);
const [plain] = medians(7, () => api.simulatePlainly(WANG, square(1024)));
row("simulate, 1024×1024 at 1 µm, Wang vertical, shift 0.28", fast);
row("plain cut-by-cut simulation", plain);
row("copy of the finished array", copy);
goal("plain ÷ simulate", plain / fast, plain / fast >= 50, "at least 50");
goal("simulate ÷ copy", fast / copy, fast / copy <= 3, "at most 3");
goal("memory ÷ map", memory, memory < 3, "under 3");
goal("largest difference from plain, nm", 1e3 * apart, apart < 1e-5, "under 0.01");

const figure = (input, name) => () => api.Page.figure(input, { name, units: "metric" });
const jobs = {
  "simulate, 4 times the points": () => api.simulate(WANG, square(2048)),
  "simulate, 100 times the cuts (a tenth of the feed and step)": () =>
    api.simulate(changed(WANG, { feed_mm_min: 30, step_um: 4 }), square(1024)),
  "simulate, 10,000 times the cuts (100 µm spacing)": () => api.simulate(WANG, square(1024, 100)),
  "calculate, Zhang flat cut with a target": () =>
    api.calculate({ ...ZHANG, target: { sa_nm: 40 } }),
  "optimise, Wang's path, Sa 40 nm": () => api.optimise({ ...WANG_PATH, target: { sa_nm: 40 } }),
  "the same with a chip limit that binds": () =>
    api.optimise({ ...WANG_PATH, target: { sa_nm: 40 }, limits: { max_chip_thickness_um: 0.8 } }),
  "the same as a zig-zag": () =>
    api.optimise({
      ...WANG_PATH,
      target: { sa_nm: 40 },
      path: { ...WANG_PATH.path, linking: "zig_zag" },
    }),
  "ncProgram, 100,000 passes": () =>
    api.ncProgram({ ...WANG_PATH, path: { ...WANG_PATH.path, width_mm: 4000 } }),
  "curve of 241 points, closed form": figure(ZHANG, "curve"),
  "curve of 241 points, true tori": figure(changed(ZHANG, { step_um: 80 }), "curve"),
};
console.log();
for (const [label, job] of Object.entries(jobs)) row(label, medians(5, job)[0]);
