import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { calculate } from "#cusplab";
import { Live, Slow } from "./engine.js";
import { near } from "./support.js";

const STORED = new URL("../fixtures/stored/", import.meta.url);
const TOPICS = {
  fly_cut: ["cut", "wear", "plan"],
  face_cut: ["cut", "head"],
  turning: ["cut", "part_time"],
  micro_mill: ["cut", "tip", "deflection"],
};

/** Works a line out as a reader with a calculator would. */
function evaluated(numbers) {
  const script = numbers
    .replaceAll("×", "*")
    .replaceAll("−", "-")
    .replaceAll("²", "**2")
    .replaceAll("√", "sqrt")
    .replace(/([\d.]+)°/g, "($1*PI/180)");
  return new Function(`with (Math) return ${script}`)();
}

const CASES = [
  ...Live.processes().flatMap(({ presets }) => presets.map(({ json }) => json)),
  ...readdirSync(STORED)
    .filter((name) => name.startsWith("case-"))
    .map((name) => readFileSync(new URL(name, STORED), "utf8")),
].map((json) => JSON.parse(json));

test("the answer has the figures that the API calculates", () => {
  for (const input of CASES) {
    const { headline, further, warnings, ruling } = Live.report(input, "cut", "metric");
    const shown = (name) => Number([...headline, ...further].find(({ key }) => key === name).value);
    const results = calculate(input);
    const { expected, in_field } = results;
    const sa = expected?.sa_nm ?? results.material?.usual_sa_nm;
    if (input.target?.sq_nm ?? input.target?.rq_nm) {
      near(shown("ideal_sq"), in_field.sq_nm, 0.005);
    } else {
      near(shown("ideal_sa"), in_field.sa_nm, 0.005);
      near(shown(sa ? "expected_finish" : "ideal_sz"), sa ?? in_field.sz_nm, 0.005);
    }
    if (input.target) assert.equal(ruling.verdict, results.verdict);
    if (input.process !== "micro_mill")
      near(shown("thickest_chip"), results.chip.max_thickness_um, 0.005);
    assert.deepEqual(
      warnings.map(({ field, message }) => ({ field, message })),
      results.warnings,
    );
  }
});

test("the quick answer for a moving slider is the whole answer without its advice and workings", () => {
  for (const input of CASES) {
    const whole = Live.report(input, "cut", "metric");
    const headline = whole.headline.map((readout) => ({ ...readout, working: undefined }));
    const rest = { further: [], groups: [], tables: [], next: undefined };
    assert.deepEqual(Live.report(input, "headline", "metric"), { ...whole, headline, ...rest });
  }
});

test("the numbers in each working give the model's result, in both systems of units", () => {
  let checked = 0;
  for (const input of CASES) {
    for (const topic of TOPICS[input.process]) {
      for (const units of ["metric", "inch"]) {
        const { headline, further } = Slow.report(input, topic, units);
        for (const { label, working } of [...headline, ...further]) {
          assert.ok(working || topic !== "cut", `${label} has no working`);
          if (!working) continue;
          assert.ok(working.source && working.assumptions.length > 0, label);
          for (const { symbol, numbers, value } of working.lines.filter((line) => line.numbers)) {
            const [worked, shown] = [evaluated(numbers), Number.parseFloat(value)];
            const line = `${symbol} = ${numbers} = ${value}, not ${worked}`;
            assert.ok(Math.abs(worked - shown) <= 0.005 * Math.abs(shown), line);
            checked++;
          }
        }
      }
    }
  }
  assert.ok(checked > 500, `${checked} lines`);
});
