import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { Page } from "#cusplab";
import "./support.js";

const STORED = new URL("../fixtures/stored/", import.meta.url);
const TOPICS = {
  fly_cut: ["cut", "wear", "plan"],
  turning: ["cut"],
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
  ...Page.processes().flatMap(({ presets }) => presets.map(({ json }) => json)),
  ...readdirSync(STORED)
    .filter((name) => name.startsWith("case-"))
    .map((name) => readFileSync(new URL(name, STORED), "utf8")),
].map((json) => JSON.parse(json));

test("the quick answer for a moving slider is the whole report's answer", () => {
  for (const input of CASES) {
    const whole = Page.report(input, "cut", "metric");
    assert.deepEqual(Page.report(input, "headline", "metric"), {
      ...whole,
      groups: [],
      tables: [],
    });
  }
});

test("the numbers in each working give the model's result, in both systems of units", () => {
  let checked = 0;
  for (const input of CASES) {
    for (const topic of TOPICS[input.process]) {
      for (const units of ["metric", "inch"]) {
        for (const { label, working } of Page.report(input, topic, units).headline) {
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
