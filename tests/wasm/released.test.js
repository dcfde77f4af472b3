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
