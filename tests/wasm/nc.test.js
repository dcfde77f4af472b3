import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { calculate, dryRun, ncProgram, optimise } from "#cusplab";
import { WANG_PATH, ZHANG } from "./cases.js";
import { Live } from "./engine.js";
import { interpret } from "./interpreter.js";
import { near, refuses } from "./support.js";

const CASES = [
  WANG_PATH,
  { ...WANG_PATH, path: { ...WANG_PATH.path, linking: "zig_zag", width_mm: 1.03 } },
  {
    ...ZHANG,
    cut: { ...ZHANG.cut, spindle_rpm: 9876.54321, feed_mm_min: 10 / 3, step_um: 100 / 7 },
    path: {
      ...WANG_PATH.path,
      length_mm: 250 / 3,
      width_mm: 0.4,
      entry_mm: Math.SQRT2,
      rapid_mm_min: 1234.567,
    },
  },
];

test("an outside interpreter finds the predicted coverage, time and shift", () => {
  const dialects = [
    undefined,
    { units: "inch" },
    { dialect: "g71" },
    { dialect: "g71", units: "inch" },
  ];
  for (const [input, options] of CASES.flatMap((input) => dialects.map((d) => [input, d]))) {
    const { path, cut } = input;
    const [predicted, text] = [calculate(input).path, ncProgram(input, options)];
    const moves = interpret(text, path.ramp_ms);
    const [along, across] = cut.strategy === "vertical" ? ["y", "x"] : ["x", "y"];
    const cuts = moves.filter(
      ({ from, to }) => to.z < 0 && Math.abs(to[along] - from[along]) > 1e-6,
    );

    assert.equal(cuts.length, predicted.passes);
    cuts.forEach(({ from, to }, pass) => {
      assert.ok(Math.abs(to[across] - (pass * cut.step_um) / 1e3) < 1e-6);
      assert.ok(Math.abs(to.z + cut.depth_um / 1e3) < 1e-6);
      assert.ok(
        Math.min(from[along], to[along]) < 0 && Math.max(from[along], to[along]) > path.length_mm,
      );
    });
    assert.ok(cuts.at(-1).to[across] > path.width_mm - 1e-6);
    assert.ok(
      moves.every(({ motion, from, to }) => motion !== "G0" || Math.min(from.z, to.z) >= 0),
    );
    assert.ok(moves.at(-1).to.z > 0);

    const time = (from, to) =>
      moves.slice(from, to).reduce((sum, move) => sum + (move.seconds ?? 0), 0);
    near(time(0), predicted.total_time_s, 1e-6);
    const rpm = Number(/^S(\S+) M03/m.exec(text)[1]);
    for (const pass of [1, 2, cuts.length - 1]) {
      const revolutions =
        (time(moves.indexOf(cuts[pass - 1]), moves.indexOf(cuts[pass])) * rpm) / 60;
      assert.ok(Math.abs((revolutions % 1) - predicted.shift_ratio) < 5e-4, `${revolutions}`);
    }
    for (const word of text
      .replace(/\(.*\)|%/g, "")
      .trim()
      .split(/\s+/)) {
      assert.match(word, /^([GM]\d\d|[XYZF]-?\d+\.\d+|S\d+(\.\d*[1-9])?)$/);
    }
  }
});

test("the user's lines go in as typed, and cannot change the program's modes", () => {
  const text = ncProgram(WANG_PATH, { header: "(SETUP 4)\r\nG91 M08", footer: "M09" });
  assert.match(text, /\n\(SETUP 4\)\nG91 M08\nG21 G17 G40 G90 /);
  assert.match(text, /M05\nM09\nM30\n%\n$/);
  assert.match(text, /NOT PROVEN ON A MACHINE/);
  assert.match(ncProgram(WANG_PATH, { dialect: "g71" }), /^G71 G01 G18 G40 G63 G90 G94 G54$/m);
});

test("bad programs and searches are refused by name", () => {
  refuses(() => ncProgram(ZHANG), "path");
  refuses(() => ncProgram(WANG_PATH, { dialect: "fanuc" }), "dialect");
  refuses(() => ncProgram(WANG_PATH, { header: "(5 µm)" }), "header");
  refuses(() => ncProgram(WANG_PATH, { footer: "%" }), "footer");
  const wide = {
    ...WANG_PATH,
    cut: { ...WANG_PATH.cut, step_um: 10 },
    path: { ...WANG_PATH.path, width_mm: 9000 },
  };
  refuses(() => ncProgram(wide), "path.width_mm");
  refuses(() => optimise(WANG_PATH), "target.sa_nm");
  assert.ok(optimise({ ...WANG_PATH, target: { sa_nm: 40 } }).best.sa_nm <= 40);
});

test("stored NC options open whole", () => {
  for (const name of ["v1", "v1-lathe"]) {
    const stored = JSON.parse(
      readFileSync(`tests/fixtures/stored/nc-options-${name}.json`, "utf8"),
    );
    assert.deepEqual(Live.check_nc_options(stored), stored);
  }
});

test("the work offset, the tool and the dwell go where a control needs them", () => {
  const text = ncProgram(WANG_PATH, {
    work_offset: "G56",
    tool_number: 3,
    after_spindle: "G04 P2",
  });
  assert.match(text, /G61 G56\nT3 M06\nG00 G43 H3 Z\S+\nS2000 M03\nG04 P2\nG21 /);
  for (const header of ["G55", "g90g55", "G54.1 P7", "G154 P3"])
    assert.doesNotMatch(ncProgram(WANG_PATH, { header }), /G54$/m);
  assert.match(ncProgram(WANG_PATH, { header: "(WAS G55) M08 ; G56" }), /G54$/m);
  refuses(() => ncProgram(WANG_PATH, { header: "G55", work_offset: "G54" }), "work_offset");
  for (const options of [{}, { header: "G55" }, { work_offset: "G55" }])
    refuses(() => ncProgram(WANG_PATH, { ...options, after_spindle: "G56" }), "after_spindle");
  refuses(() => ncProgram(WANG_PATH, { after_spindle: "%" }), "after_spindle");
});

test("a zig-zag that steps over inside the part is warned of", () => {
  const input = { ...WANG_PATH, path: { ...WANG_PATH.path, linking: "zig_zag", retreat_mm: 0.01 } };
  assert.match(ncProgram(input), /STEPS OVER INSIDE THE PART/);
  assert.match(JSON.stringify(calculate(input).warnings), /steps over inside the part/);
});

test("a program names each limit that its cut breaks", () => {
  const program = (max_spindle_rpm) => ncProgram({ ...WANG_PATH, limits: { max_spindle_rpm } });
  assert.match(
    program(1000),
    /\)\n\(WARNING: THIS CUT BREAKS A LIMIT: MAX SPINDLE\)\n\(NOT PROVEN/,
  );
  assert.equal(program(2000), ncProgram(WANG_PATH));
});

test("a shift just under 1 is written as 0", () => {
  const withEntry = (entry_mm) => ({ ...WANG_PATH, path: { ...WANG_PATH.path, entry_mm } });
  const shiftAt = (entry_mm) => calculate(withEntry(entry_mm)).path.shift_ratio;
  const perMm = (shiftAt(0.8001) - shiftAt(0.8)) / 0.0001;
  const entry = 0.8 + (0.99998 - shiftAt(0.8)) / perMm;
  assert.ok(shiftAt(entry) > 0.99995);
  assert.match(ncProgram(withEntry(entry)), /SHIFT RATIO 0\.0000 /);
});

test("dryRun takes a program as text or as a file, and maps what it leaves", () => {
  const text = ncProgram(WANG_PATH);
  const grid = { nx: 3, ny: 1, dx_um: 200, dy_um: 1, x0_um: -100, y0_um: 500 };
  const run = dryRun(text, WANG_PATH, { grid });
  assert.deepEqual([run.crashes, run.gouge_um, run.warnings], [false, 0, []]);
  near(run.time_s, calculate(WANG_PATH).path.total_time_s, 1e-6);
  assert.ok(Number.isNaN(run.map.z_um[0]) && run.map.z_um[1] > -5 && run.map.z_um[1] < -4);
  const saved = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  for (const other of [saved, text.replaceAll("\n", "\r"), text.toLowerCase()])
    assert.deepEqual(dryRun(other, WANG_PATH, { grid }), run);
  const deep = dryRun(text.replace("Z-0.005", "Z-0.025"), WANG_PATH);
  assert.ok(
    deep.crashes && deep.warnings[0].message.startsWith(`Line ${deep.gouge_line} cuts 20.0`),
  );
  refuses(() => dryRun(7, WANG_PATH), "program");
  refuses(() => dryRun("G68", WANG_PATH), "program");
  refuses(() => dryRun(text, WANG_PATH, { header: "" }), "header");
  refuses(() => dryRun(text, WANG_PATH, { grid: { ...grid, nx: 5000, ny: 5000 } }), "grid");
  refuses(() => ncProgram(WANG_PATH, { after_spindle: "M05" }), "after_spindle");
});
