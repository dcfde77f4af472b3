// What the benchmark times: every example, cases known to be hard, and seeded ones.
import { readFileSync } from "node:fs";
import { WANG, WANG_PATH, ZHANG } from "../tests/wasm/cases.js";

const SEEDED = 200;
const stored = (name) =>
  JSON.parse(
    readFileSync(new URL(`../tests/fixtures/stored/case-v1-${name}.json`, import.meta.url)),
  );
const ZIG_ZAG = { ...WANG_PATH, path: { ...WANG_PATH.path, linking: "zig_zag" } };

export const HARD = {
  "worn and chipped edge": stored("wear"),
  "chipped edge, vertical and shifted": { ...WANG, fractures: stored("wear").fractures },
  "zig-zag": ZIG_ZAG,
  "true tori": { ...ZHANG, cut: { ...ZHANG.cut, step_um: 80 } },
  "a hundred times the cuts": { ...WANG, cut: { ...WANG.cut, feed_mm_min: 30, step_um: 4 } },
};

export function generator(seed) {
  let state = seed;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  return {
    chance: (share) => random() < share,
    between: (least, most) => Number((least * (most / least) ** random()).toPrecision(3)),
  };
}

/** `count` cuts round the case's own, with finishes that scatter above a floor. */
export function trialsFor(input, count, { between }) {
  const trial = () => {
    const factor = between(0.5, 2);
    return {
      cut: { ...input.cut, feed_um_rev: factor * input.cut.feed_um_rev },
      sa_nm: between(15, 25) * (1 + factor ** 2),
    };
  };
  return Array.from({ length: count }, trial);
}

/** A case from the ranges that shops work in. Not every one is valid. */
function drawn(process, dice) {
  const { chance, between } = dice;
  const edge = chance(0.25)
    ? {
        nose_radius_mm: between(0.01, 0.5),
        flat_um: between(10, 300),
        lead_deg: between(20, 70),
        trail_deg: between(5, 60),
      }
    : { nose_radius_mm: between(0.2, 5) };
  const cut = {
    spindle_rpm: between(500, 6000),
    feed_um_rev: between(2, 60),
    depth_um: between(2, 30),
  };
  const lens = chance(0.2)
    ? { part: { diameter_mm: between(5, 20), radius_mm: -between(30, 200) } }
    : {};
  const cases = {
    fly_cut: () => ({
      tool: { ...edge, swing_radius_mm: between(15, 100) },
      cut: {
        ...cut,
        feed_um_rev: between(20, 200),
        step_um: between(5, 100),
        strategy: chance(0.5) ? "horizontal" : "vertical",
      },
      ...(chance(0.2)
        ? { path: ZIG_ZAG.path }
        : { shift_ratio: chance(0.5) ? 0 : between(0.05, 0.5), ...lens }),
    }),
    face_cut: () => ({
      tool: { ...edge, swing_radius_mm: between(60, 300) },
      cut,
      part: { length_mm: between(20, 300), width_mm: between(10, 100) },
      head_tilt_urad: chance(0.3) ? 0 : between(1, 100),
    }),
    turning: () => ({
      tool: edge,
      cut,
      ...lens,
      ...(chance(0.4)
        ? {
            vibration: { amplitude_nm: between(2, 50), frequency_hz: between(20, 2000) },
            cut: { ...cut, diameter_mm: 20 },
          }
        : {}),
    }),
    micro_mill: () => {
      const diameter_mm = between(0.2, 2);
      const corner = chance(0.5)
        ? { corner_radius_um: 1e3 * diameter_mm * between(0.05, 0.5) }
        : {};
      return {
        tool: {
          diameter_mm,
          flutes: Math.round(between(1, 4)),
          runout_um: between(0.2, 4),
          edge_radius_um: between(0.5, 4),
          ...corner,
        },
        cut: {
          spindle_rpm: between(1e4, 6e4),
          feed_um_rev: between(2, 20),
          depth_um: between(10, 100),
          width_um: 1e3 * diameter_mm * between(0.05, 1),
        },
      };
    },
  };
  const input = { process, ...cases[process](), target: { sa_nm: between(5, 200) } };
  return chance(0.25) ? { ...input, trials: trialsFor(input, 8, dice) } : input;
}

/** Pairs of a name and a case, each with a target. */
export function allCases(Live) {
  const processes = Live.processes();
  const presets = processes.flatMap(({ key, presets }) =>
    presets.map(({ label, json }) => [`${key}: ${label}`, JSON.parse(json)]),
  );
  const named = [...presets, ...Object.entries(HARD)].map(([name, input]) => [
    name,
    { target: { sa_nm: 40 }, ...input },
  ]);
  const [dice, seeded] = [generator(17), []];
  for (let tries = 0; seeded.length < SEEDED; tries++) {
    const { key } = processes[seeded.length % processes.length];
    const input = drawn(key, dice);
    try {
      Live.check(input);
      seeded.push([`${key}: seeded case ${seeded.length}`, input]);
    } catch (cause) {
      if (tries > 10 * SEEDED) throw cause;
    }
  }
  return { named, seeded };
}

let nudges = 0;

/** The case with a trace more depth, so that nothing remembered from an earlier run can serve. */
export function afresh(input) {
  return { ...input, cut: { ...input.cut, depth_um: input.cut.depth_um * (1 + 1e-9 * ++nudges) } };
}
