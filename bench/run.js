import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { initSync, Live } from "#engine";
import { WANG, WANG_PATH, ZHANG } from "../tests/wasm/cases.js";
import { afresh, allCases, generator, HARD, trialsFor } from "./cases.js";
import { goal, medians, once, row } from "./timing.js";

const dir = process.argv[2];
const load = async (copy) => {
  const api = await import(`${pathToFileURL(join(dir, "cusplab.js"))}?${copy}`);
  return { ...api, wasm: api.initSync({ module: readFileSync(join(dir, "cusplab_bg.wasm")) }) };
};
const api = await load("main");
// The curve comes from the build that draws it on the page.
initSync({ module: readFileSync("page-pkg/core.wasm") });
const square = (n, spacing = 1) => ({ nx: n, ny: n, dx_um: spacing, dy_um: spacing });
const [GRID, into] = [square(1024), new Float32Array(1024 ** 2)];
console.log(`${cpus()[0].model}, Node ${process.version}\n`);

const [P] = medians(7, () => api.simulatePlainly(WANG, GRID));
row("P: Wang's 1024×1024 map, cut by cut", P);
/** Whether a time is within P over `parts`. */
const within = (label, ms, parts) =>
  goal(`${label}: P ÷ ${ms.toPrecision(3)} ms`, P / ms, P / ms >= parts, `at least ${parts}`);

const [fast, fill] = medians(
  301,
  () => api.simulate(WANG, GRID, into),
  () => into.fill(1),
);
within("Wang's map, into a given array", fast, 600);
row("that, over filling the array", fast / fill, "times");
api.simulate(WANG, GRID, into);
const apart = api
  .simulatePlainly(WANG, GRID)
  .reduce((most, z, k) => Math.max(most, Math.abs(z - into[k])), 0);
goal("largest difference from the plain map, nm", 1e3 * apart, apart < 1e-5, "under 0.01");

const { named, seeded } = allCases(Live);
for (const [work, parts, run] of [
  ["map", 50, (input) => api.simulate(input, GRID, into)],
  ["calculate", 25, (input) => api.calculate(input)],
  ["curve", 25, (input) => Live.figure(input, { name: "curve", units: "metric" })],
]) {
  // The engine compiles a function well only once it has run for a while.
  for (const [, input] of [...named, ...named]) run(afresh(input));
  for (const [kind, cases] of Object.entries({
    "examples and hard cases": named,
    "seeded cases": seeded,
  })) {
    const time = (input) => {
      const times = [0, 1, 2].map(() => once(() => run(afresh(input))));
      return times.sort((a, b) => a - b)[1];
    };
    const timed = cases
      .map(([name, input]) => ({ name, input, ms: time(input) }))
      .sort((a, b) => b.ms - a.ms);
    const met = timed.filter(({ ms }) => ms <= P / parts).length;
    console.log(`\n${work}: ${met} of ${timed.length} ${kind} are within P/${parts}`);
    row("P ÷ the median", P / timed[timed.length >> 1].ms, "");
    for (const { name, ms } of timed.slice(0, 5)) within(name, ms, parts);
    if (cases === seeded) console.log(JSON.stringify({ ...timed[0].input, trials: undefined }));
  }
}

console.log();
const plan = (input, limits) => () => api.optimise({ ...input, target: { sa_nm: 40 }, limits });
for (const [name, input] of Object.entries({ "one way": WANG_PATH, "zig-zag": HARD["zig-zag"] })) {
  row(`optimise, Wang's path, ${name}: time ÷ P`, medians(3, plan(input))[0] / P, "");
  for (const limits of [
    { max_chip_thickness_um: 0.001 },
    { min_chip_thickness_um: 4 },
    { min_step_um: 900 },
    { min_feed_mm_min: 5000, min_step_um: 20 },
  ]) {
    let isRefused = false;
    const ms = once(() => {
      try {
        plan(input, limits)();
      } catch ({ message }) {
        isRefused = message.startsWith("No plan");
      }
    });
    if (!isRefused) throw new Error(`${JSON.stringify(limits)} was not refused.`);
    within(`refusing ${Object.keys(limits)[0]}`, ms, 1);
  }
}

console.log();
const turned = {
  process: "turning",
  tool: { nose_radius_mm: 0.5 },
  cut: { spindle_rpm: 2000, feed_um_rev: 10, depth_um: 5 },
};
const dice = generator(5);
// A small new array reuses memory and a large one does not, which would hide the ratio of the work.
const room = new Float32Array(10 * 1024 ** 2);
const GROWING = {
  "50 and 500 trials": (api, times) =>
    api.calculate({
      ...turned,
      target: { sa_nm: 60 },
      trials: trialsFor(turned, 50 * times, dice),
    }),
  "10,000 and 100,000 NC passes": (api, times) =>
    api.ncProgram({ ...WANG_PATH, path: { ...WANG_PATH.path, width_mm: 400 * times } }),
  "maps of 1 and 10 million points": (api, times) =>
    api.simulate(ZHANG, { ...GRID, ny: 1024 * times }, room.subarray(0, 1024 ** 2 * times)),
  "texture of 1 and 10 million points": (api, times) =>
    api.texture(api.simulate(ZHANG, square(Math.round(1024 * Math.sqrt(times)))), {
      highpass_um: 80,
    }),
};
for (const [name, run] of Object.entries(GROWING)) {
  const [usual, large] = medians(
    3,
    () => run(api, 1),
    () => run(api, 10),
  );
  goal(`${name}: ratio of time`, large / usual, large / usual < 13, "about 10");
  // Wasm memory never shrinks, so each size gets a module of its own.
  const bytes = [];
  for (const times of [1, 10]) {
    const own = await load(`${name} ${times}`);
    const result = run(own, times);
    bytes.push(own.wasm.memory.buffer.byteLength + (result.z_um?.byteLength ?? result.length ?? 0));
  }
  goal("and of memory, with the result", bytes[1] / bytes[0], bytes[1] / bytes[0] < 13, "about 10");
}

const FREEFORM = {
  process: "fly_cut",
  tool: { nose_radius_mm: 1, swing_radius_mm: 25 },
  cut: { strategy: "vertical", spindle_rpm: 4000, feed_mm_min: 100, step_um: 20, depth_um: 5 },
  part: { diameter_mm: 30, radius_mm: 60, xy: [{ i: 3, j: 0, c: 1e-5 }] },
  path: { ...WANG_PATH.path, length_mm: 30, width_mm: 30 },
};
const spiralPoint = (_, k) => {
  const x = 10 - k / 1e5;
  return `C${k % 360} X${x.toFixed(6)} Z${(50 - Math.sqrt(2500 - x * x)).toFixed(7)}`;
};
for (const [name, input, text] of [
  ["a raster over a freeform", FREEFORM, api.ncProgram(FREEFORM)],
  [
    "a spiral in C, X and Z",
    { ...turned, part: { diameter_mm: 20, radius_mm: 50 + turned.tool.nose_radius_mm } },
    `G71 M78 G93 F0.001\n${Array.from({ length: 1e6 + 1 }, spiralPoint).join("\n")}`,
  ],
]) {
  const { moves } = api.dryRun(text, input);
  row(`dryRun of ${name}, ${moves} moves`, medians(3, () => api.dryRun(text, input))[0]);
}
