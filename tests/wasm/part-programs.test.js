// Each program is read back by an outside interpreter, and the tool is swept along its moves.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { calculate, fitForm, ncProgram } from "#cusplab";
import { interpret } from "./interpreter.js";
import { near, refuses } from "./support.js";

const FREEFORM = JSON.parse(readFileSync("tests/fixtures/stored/case-v1-freeform.json", "utf8"));
const steps = (from, to, count) =>
  Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values) => -least(values.map((value) => -value));

function sag({ radius_mm = Infinity, conic = 0, even = [], xy = [], rotation_deg = 0 }, x, y = 0) {
  const [c, square, turn] = [1 / radius_mm, x * x + y * y, (rotation_deg * Math.PI) / 180];
  const [u, v] = [x * Math.cos(turn) + y * Math.sin(turn), y * Math.cos(turn) - x * Math.sin(turn)];
  const terms = [
    ...even.map((a, k) => a * square ** (k + 1)),
    ...xy.map(({ i, j, c }) => c * u ** i * v ** j),
  ];
  return terms.reduce(
    (a, b) => a + b,
    (c * square) / (1 + Math.sqrt(1 - (1 + conic) * c * c * square)),
  );
}

/** The first move starts from the interpreter's own origin, which is not where the tool is. */
const movesOf = (text, rampMs) => interpret(text, rampMs).slice(1);

/** How far a point of the part is from the nearest that the nose came to it, in nm. */
function leftOn(moves, nose, x, z) {
  const distance = ({ from, to }) => {
    const [dx, dz, px, pz] = [to.x - from.x, to.z - from.z, x - from.x, z - nose - from.z];
    const share = Math.min(1, Math.max(0, (px * dx + pz * dz) / (dx * dx + dz * dz || 1)));
    return Math.hypot(px - share * dx, pz - share * dz);
  };
  return 1e6 * (least(moves.map(distance)) - nose);
}

const turned = (part, more) => ({
  process: "turning",
  tool: { nose_radius_mm: 0.3 },
  cut: { spindle_rpm: 2000, feed_um_rev: 5, depth_um: 3 },
  part,
  ...more,
});
const PARTS = [
  { diameter_mm: 20 },
  { diameter_mm: 16, radius_mm: 20 },
  { diameter_mm: 18, radius_mm: -11.65, conic: -1.1, even: [0, -3.69e-5, 1.29e-8] },
  { diameter_mm: 1.5, radius_mm: 0.846, conic: -0.478, even: [0, -0.0063, -0.0094] },
  { diameter_mm: 6, radius_mm: 5, even: [0, -0.014] },
];

test("a turned part is left within the tolerance, and is never gouged", () => {
  const dialects = [
    {},
    { units: "inch", tolerance_nm: 20 },
    { dialect: "g71", x_is_diameter: true, tool_number: 3 },
  ];
  for (const [part, options] of PARTS.flatMap((part) => dialects.map((d) => [part, d]))) {
    const halved = ({ x, z }) => ({ x: options.x_is_diameter ? x / 2 : x, z });
    const moves = movesOf(ncProgram(turned(part), options)).map(({ from, to }) => ({
      from: halved(from),
      to: halved(to),
    }));
    const left = steps(-part.diameter_mm / 2, part.diameter_mm / 2, 997).map((x) => [
      x,
      leftOn(moves, 0.3, x, sag(part, x)),
    ]);
    const tolerance = options.tolerance_nm ?? 1;
    assert.ok(least(left.map(([, nm]) => nm)) > -tolerance, JSON.stringify(part));
    assert.ok(
      most(left.filter(([x]) => x >= 0).map(([, nm]) => nm)) < tolerance,
      JSON.stringify(part),
    );
  }
});

const cuttingTime = (moves) =>
  moves
    .filter(({ from, to, seconds }) => seconds && from.x !== to.x)
    .reduce((sum, { seconds }) => sum + seconds, 0);

test("roughing leaves one finishing cut, and the program takes the time predicted", () => {
  for (const [part, blank] of PARTS.slice(2).flatMap((part) => [
    [part, "flat"],
    [part, "sphere"],
  ])) {
    const input = turned(part, { roughing: { blank, depth_um: 100, feed_um_rev: 30 } });
    input.cut.hold_cusp = true;
    const [predicted, text] = [calculate(input).part, ncProgram(input)];
    const [all, roughing] = [text, text.split("(FINISHING")[0]].map((text) => movesOf(text));
    near(cuttingTime(roughing), predicted.roughing_time_s, 0.002);
    near(cuttingTime(all) - cuttingTime(roughing), predicted.cutting_time_s, 0.002);
    const places = steps(0, part.diameter_mm / 2, 60);
    const left = places.map((x) => leftOn(roughing, 0.3, x, sag(part, x)));
    assert.ok(least(left) > 1500, `${blank}: ${least(left)}`);
    // Where the blank touches the part, there is nothing to rough off.
    assert.ok(left.filter((nm) => nm > 3200).length <= 2, `${blank}: ${left}`);
    const top = most(places.map((x) => sag(part, x))) + 0.003;
    assert.ok(
      all.every(
        ({ motion, from, to }) =>
          motion !== "G0" || (to.z > top && (from.z > top || from.x === to.x)),
      ),
    );
  }
});

/** The lowest that the cutter comes over a point, during one move. */
function lowestOver({ from, to }, { nose_radius_mm: nose, swing_radius_mm: swing }, x, y) {
  if (Math.min(from.y, to.y) > y + nose || Math.max(from.y, to.y) < y - nose) return Infinity;
  const at = (share) => {
    const [u, v, z] = ["x", "y", "z"].map((axis) => from[axis] + share * (to[axis] - from[axis]));
    const beyond = Math.abs(y - v) - nose;
    return beyond > 0
      ? 1e3 + beyond
      : z +
          swing -
          Math.sqrt((swing - nose + Math.sqrt(nose ** 2 - (y - v) ** 2)) ** 2 - (x - u) ** 2);
  };
  const ends = Math.min(at(0), at(1));
  if (at(1e-4) > at(0) || at(1 - 1e-4) > at(1)) return ends;
  let [low, high] = [0, 1];
  for (let round = 0; round < 30; round++) {
    const [a, b] = [0.55 * low + 0.45 * high, 0.45 * low + 0.55 * high];
    [low, high] = at(a) < at(b) ? [low, b] : [a, high];
  }
  return Math.min(ends, at(low));
}

test("a raster leaves only its cusps on a freeform, and never gouges it", () => {
  const part = { ...FREEFORM.part, diameter_mm: 3 };
  for (const [strategy, linking, width_mm, radius_mm] of [
    ["horizontal", "one_way", 3, 60],
    ["vertical", "zig_zag", 3, -40],
    ["vertical", "one_way", 1.5, 90],
    ["horizontal", "zig_zag", 2, -10],
  ]) {
    // A narrower path is a rectangular part, with its corners on the rim.
    const length_mm = width_mm < 3 ? Math.sqrt(9 - width_mm ** 2) : 3;
    const input = {
      ...FREEFORM,
      part: { ...part, radius_mm, rotation_deg: 10 },
      cut: { ...FREEFORM.cut, strategy, step_um: strategy === "vertical" ? 100 : 50 },
      path: { ...FREEFORM.path, linking, length_mm, width_mm },
    };
    const [predicted, text] = [calculate(input), ncProgram(input, { tolerance_nm: 4 })];
    const moves = movesOf(text);
    const spiral = steps(0, 1, 150).map((share, k) => [
      Math.min(1.5, 1.8 * Math.sqrt(share)),
      2.4 * k,
    ]);
    const places = spiral
      .map(([r, angle]) => [
        Math.max(-length_mm / 2, Math.min(length_mm / 2, r * Math.cos(angle))),
        Math.max(-width_mm / 2, Math.min(width_mm / 2, r * Math.sin(angle))),
      ])
      .map((at) => (strategy === "vertical" ? at.reverse() : at));
    const left = places.map(
      ([x, y]) =>
        1e6 *
        (least(moves.map((move) => lowestOver(move, input.tool, x, y))) - sag(input.part, x, y)),
    );
    assert.ok(least(left) > -4.2, `${strategy}: gouged by ${least(left)}`);
    assert.ok(most(left) < 1.03 * predicted.finish.sz_nm + 4, `${strategy}: ${most(left)} is left`);
    const ramps = 0.005 * 7 * predicted.part.passes;
    near(
      moves.reduce((sum, { seconds = 0 }) => sum + seconds, ramps),
      predicted.part.total_time_s,
      0.02,
    );
  }
});

test("without an entry, a raster sinks into the blank by no more than its chip", () => {
  const input = { ...FREEFORM, part: { diameter_mm: 2 }, path: { ...FREEFORM.path, entry_mm: 0 } };
  const { spindle_rpm, depth_um } = input.cut;
  const perRevolution = movesOf(ncProgram(input))
    .filter(({ from, to }) => to.z < from.z && to.z < 0.99e-3 * depth_um)
    .map(({ from, to, seconds }) => (60e3 * (from.z - to.z)) / (seconds * spindle_rpm));
  assert.ok(perRevolution.length > 20);
  near(most(perRevolution), calculate(input).chip.first_pass_thickness_um, 0.001);
});

test("a program warns of roughing that breaks a limit, and keeps its approach within it", () => {
  const input = {
    ...turned(PARTS[1]),
    roughing: { blank: "flat", depth_um: 200, feed_um_rev: 30 },
  };
  assert.doesNotMatch(ncProgram(input), /WARNING/);
  const text = ncProgram({ ...input, limits: { max_feed_mm_min: 50 } });
  assert.match(text, /WARNING: ROUGHING/);
  assert.doesNotMatch(text, /F100/);
});

test("what cannot be programmed or fitted is refused by name", () => {
  refuses(() => ncProgram(turned(undefined)), "part.diameter_mm");
  refuses(() => ncProgram({ ...FREEFORM, path: undefined }), "path");
  for (const [length_mm, width_mm] of [
    [2, 2],
    [6, 1],
  ])
    refuses(
      () => ncProgram({ ...FREEFORM, path: { ...FREEFORM.path, length_mm, width_mm } }),
      "path.length_mm",
    );
  refuses(
    () => ncProgram({ ...FREEFORM, cut: { ...FREEFORM.cut, step_um: 1 } }, { tolerance_nm: 0.1 }),
    "tolerance_nm",
  );
  const z_um = steps(-7.9, 7.9, 500).map((x) => 1e3 * sag(PARTS[1], Math.abs(x) - 0.002));
  const map = { nx: 501, ny: 1, dx_um: 31.6, dy_um: 1, z_um };
  near(fitForm(map, turned(PARTS[1])).x_offset_um, 2, 0.001);
  refuses(() => fitForm(map, FREEFORM), "process");
});

test("a roughing pass sinks by no more than its own chip in each revolution", () => {
  const roughing = { blank: "flat", depth_um: 50, feed_um_rev: 30 };
  const input = turned(PARTS[1], { roughing });
  const text = ncProgram(input);
  assert.match(text, /THE BLANK MUST BE NO WIDER/);
  const moves = movesOf(text.split("(FINISHING")[0]);
  const plunges = moves.filter(
    ({ from, to }, k) => from.x === to.x && to.z < from.z && moves[k + 1].to.x < to.x,
  );
  assert.equal(plunges.length, calculate(input).part.roughing_passes);
  const cut = { spindle_rpm: 2000, feed_um_rev: 30, depth_um: 50 };
  const { max_thickness_um } = calculate(turned(undefined, { cut })).chip;
  for (const { from, to, seconds } of plunges) {
    assert.ok(from.z - to.z > 0.045);
    near((1e3 * (from.z - to.z)) / ((seconds * 2000) / 60), max_thickness_um, 0.03);
  }
});
