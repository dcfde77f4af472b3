import assert from "node:assert/strict";
import { test } from "node:test";
import { correctFromMap, measureOptic, ncProgram, readSurface } from "#cusplab";
import { near, refuses } from "./support.js";

const MIRROR = {
  process: "turning",
  tool: { nose_radius_mm: 1 },
  cut: { spindle_rpm: 600, feed_um_rev: 20, depth_um: 3 },
  part: { diameter_mm: 10 },
};

/** A table of 100 nm of Fringe Z5, on a disc that is 10 mm across. */
function table(title) {
  const rows = [];
  for (let j = -52; j <= 52; j++)
    for (let i = -52; i <= 52; i++)
      if (Math.hypot(i, j) < 50) rows.push(`${i / 10},${j / 10},${(i * i - j * j) / 25}`);
  return new TextEncoder().encode(`${title}x (mm),y (mm),z (nm)\n${rows.join("\n")}`);
}

test("an optic is measured, judged and corrected", () => {
  const map = readSurface(table(""));
  const found = measureOptic(map, { tolerances: { irregularity: 0.5 } });
  near(found.zernike_nm[4], 100, 0.01);
  assert.deepEqual([found.outcome, found.checks[0].tolerance], ["fail", "irregularity"]);
  assert.equal(measureOptic(map, undefined, MIRROR).outcome, undefined);

  const { whole } = correctFromMap(map, MIRROR);
  const [heights, terms, low, high] = whole.edits.map(({ value }) => value);
  const part = {
    ...MIRROR.part,
    correction_nm: heights,
    correction_terms_nm: terms,
    recut: { low_nm: low, high_nm: high },
  };
  assert.ok(whole.after.pv_nm < 2);
  assert.match(ncProgram({ ...MIRROR, part }), /SLOW TOOL SERVO.*FEEDS IN BY 0\.0031/s);
  refuses(() => measureOptic(map, { clear_aperture_mm: 0.1 }), "clear_aperture_mm");
});

test("a file that holds a wavefront is not taken for a surface", () => {
  const map = readSurface(table("Reflected wavefront\n"));
  refuses(() => measureOptic(map), "is_wavefront");
  refuses(() => correctFromMap(map, MIRROR), "is_wavefront");
  near(measureOptic(map, { is_wavefront: true }).zernike_nm[4], 50, 0.01);
});
