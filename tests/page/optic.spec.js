/** An optic goes from its file to a report, a corrected program and a dry run. */

import { dryRun, writeSurface } from "#cusplab";
import "../wasm/support.js";
import {
  answer,
  button,
  caseIn,
  choose,
  chooseFile,
  downloaded,
  enter,
  expect,
  field,
  figure,
  link,
  open,
  panel,
  pixels,
  settled,
  test,
  unfold,
  visit,
} from "./support.js";

const MIRROR = {
  process: "turning",
  tool: { nose_radius_mm: 1.5 },
  cut: { spindle_rpm: 600, feed_um_rev: 5, depth_um: 3 },
  part: { diameter_mm: 16, radius_mm: 120 },
};
const design = (x, y) => 1e6 * (120 - Math.sqrt(120 ** 2 - x * x - y * y));
/** What the machine adds, in nm: 400 nm PV of astigmatism, and rings of 24 nm PV that are 0.8 mm apart. */
const error = (x, y) =>
  (200 * (0.6 * (x * x - y * y) + 1.6 * x * y)) / 64 +
  12 * Math.cos((2 * Math.PI * Math.hypot(x, y)) / 0.8);

/** An interferometer's map of the mirror, which still holds its design. */
function mirrorFile() {
  const z_um = new Float64Array(301 * 301).map((_, k) => {
    const [x, y] = [(k % 301) - 152, Math.floor(k / 301) - 147].map((index) => 0.056 * index);
    return Math.hypot(x, y) < 8
      ? 1e-3 * (design(x, y) + error(x, y) + 0.5 * Math.sin(k * k))
      : Number.NaN;
  });
  return writeSurface({ nx: 301, ny: 301, dx_um: 56, dy_um: 56, z_um }, "x3p");
}

const number = async (value) => Number.parseFloat(await value.innerText());

async function expectNear(value, expected, share = 0.02) {
  await settled(value.page());
  expect(Math.abs((await number(value)) / expected - 1)).toBeLessThan(share);
}

async function typeAll(page, entries) {
  for (const [label, text] of Object.entries(entries)) await enter(field(page, label), text);
  await settled(page);
}

async function openMirror(page, input = MIRROR) {
  await open(page, `${link(input)}&view=measure&step=form`);
  await chooseFile(page, "Open a file", "mirror 7.x3p", mirrorFile());
  await expect(answer(page, "RMS")).toBeVisible();
}

test("a mirror with astigmatism and rings fails its report, and its corrected program takes the error out", async ({
  page,
}) => {
  test.slow();
  await openMirror(page);
  await expectNear(figure(panel(page, "Named errors figures"), "Astigmatism"), 400);
  await expect(panel(page, "What was measured figures")).toContainText("whole shape");
  await pixels(panel(page, "Form error"));
  await unfold(page, "Tolerances");
  await typeAll(page, {
    Wavelength: "632.8",
    "Power A": "1",
    "Irregularity B": "0,5",
    "RMS limit": "15",
  });
  await expect(panel(page, "Answer")).toContainText(
    "Fail. The part is outside its tolerance on Irregularity B and RMS.",
  );

  await visit(page, undefined, "Ripple");
  await typeAll(page, { "Ripple from": "0.3", "Ripple to": "2", "Ripple limit": "3" });
  await expectNear(answer(page, "Ripple"), 12 / Math.SQRT2, 0.01);
  await expect(answer(page, "Spokes")).toHaveText("none");
  await expectNear(figure(panel(page, "What repeats figures"), "Revolutions"), 160);
  await expectNear(figure(panel(page, "What repeats figures"), "Time between"), 16);
  await unfold(page, "Limit line");
  const bare = await pixels(panel(page, "Spectrum"));
  await typeAll(page, {
    "Height A": "2e-8",
    "Exponent B": "2",
    "Shortest wave C": "0.2",
    "Longest wave D": "2",
  });
  expect(await pixels(panel(page, "Spectrum"))).not.toEqual(bare);

  await page.reload();
  await visit(page, undefined, "Report");
  await expect(panel(page, "Verdict")).toContainText("Fail.");
  const results = panel(page, "Tolerances").locator("tbody td:last-child");
  await expect(results).toHaveText(["Pass", "FAIL", "FAIL", "FAIL", "FAIL"]);
  await expect(panel(page, "Tolerances")).toContainText("One wave is 632.8");
  expect((await page.pdf({ format: "A4" })).toString("latin1")).toMatch(/\/Count 1\b/);

  await visit(page, undefined, "Correct the form");
  await expectNear(answer(page, "After a plain program"), 400);
  await button(page, "Use: Correct all the error").tap();
  await expect(panel(page, "The corrected program")).toContainText(
    "The dry run found nothing wrong.",
    { timeout: 60_000 },
  );
  const run = panel(page, "Dry run of the corrected program figures");
  expect(await number(figure(run, "Form error now"))).toBeGreaterThan(400);
  expect(await number(figure(run, "after the dry run"))).toBeLessThan(20);
  expect(await number(figure(run, "not cut again"))).toBe(0);
  const foreseen = panel(page, "Tolerances, as they should be after the recut figures").locator(
    "dt",
  );
  await expect(foreseen).toContainText(Array(5).fill(": pass"));
  await pixels(panel(page, "After the dry run"));

  await button(page, "Open the program").tap();
  await settled(page);
  const text = await downloaded(page, "Download the program");
  expect(text).toMatch(/SLOW TOOL SERVO.*RECUT OF THE MEASURED PART/s);
  // The file itself is swept once more, without its job's part, and the machine's error is added here.
  const grid = { nx: 21, ny: 21, dx_um: 543, dy_um: 547, x0_um: -5430, y0_um: -5470 };
  const { map } = dryRun(text, MIRROR, { without_part: true, grid });
  const cut = Array.from(map.z_um, (um, k) => {
    const [x, y] = [0.543 * ((k % 21) - 10), 0.547 * (Math.floor(k / 21) - 10)];
    return [1e3 * um - design(x, y), error(x, y)];
  });
  const left = cut.map(([nm, added]) => nm + added);
  expect(Math.max(...left) - Math.min(...left)).toBeLessThan(20);
  expect(Math.max(...cut.map(([nm]) => nm))).toBeLessThan(-3000);
});

test("terms come off with their switches, and the form is shown in waves and in Noll order", async ({
  page,
}) => {
  await openMirror(page);
  await page.getByRole("checkbox", { name: "Astigmatism" }).tap();
  await expectNear(answer(page, "RMS"), 12 / Math.SQRT2, 0.03);
  await button(page, "Undo").tap();
  await choose(page.getByRole("radiogroup", { name: "Show the form in" }), "fringes");
  await expectNear(figure(panel(page, "Named errors figures"), "Astigmatism"), 400 / 273.035);
  await choose(page.getByRole("radiogroup", { name: "Show the form in" }), "nm");
  await choose(page, "Noll");
  await enter(field(page, "Clear aperture"), "0.1");
  await expect(panel(page, "Answer")).toContainText("fewer than 100 measured points");
  await enter(field(page, "Clear aperture"), "12");
  const row = panel(page, "Zernike terms, in Noll order").getByRole("row", { name: /^Z5 / });
  await expectNear(row.locator("td").last(), (160 * 36) / 64 / Math.sqrt(6));
});

test("a wavefront is asked about, and the next file is not halved with it", async ({ page }) => {
  const rows = Array.from({ length: 1600 }, (_, k) => [
    (k % 40) / 4 - 5,
    Math.floor(k / 40) / 4 - 5,
  ]);
  const table = `x (mm),y (mm),z (nm)\n${rows.map(([x, y]) => `${x},${y},${x * y}`).join("\n")}`;
  await open(page, `${link({ ...MIRROR, part: { diameter_mm: 16 } })}&view=measure&step=form`);
  await chooseFile(page, "Open a file", "one.csv", `Wavefront error\n${table}`);
  await expect(panel(page, "Answer")).toContainText("seems to hold a wavefront");
  await choose(page, "Wavefront");
  await expectNear(answer(page, "PV"), 23.8);
  await chooseFile(page, "Open a file", "two.csv", table);
  await expect(page.getByText("Open: two.csv")).toBeVisible();
  await expectNear(answer(page, "PV"), 47.5);
});

test("a raster takes a map's correction, and a new size of part clears all of it", async ({
  page,
}) => {
  test.slow();
  await openMirror(page, {
    process: "fly_cut",
    tool: { nose_radius_mm: 5, swing_radius_mm: 30 },
    cut: { strategy: "horizontal", spindle_rpm: 4000, feed_um_rev: 40, step_um: 40, depth_um: 3 },
    path: {
      length_mm: 16,
      width_mm: 16,
      entry_mm: 1,
      retreat_mm: 1,
      rapid_mm_min: 600,
      clearance_mm: 0.5,
      ramp_ms: 50,
      linking: "one_way",
    },
    part: MIRROR.part,
  });
  await visit(page, undefined, "Correct the form");
  await button(page, "Use: Correct all the error").tap();
  const after = figure(
    panel(page, "Dry run of the corrected program figures"),
    "after the dry run",
  );
  await expect(after).toBeVisible({ timeout: 60_000 });
  expect(await number(after)).toBeLessThan(20);
  await visit(page, "Part", "Shape");
  await enter(field(page, "Part diameter"), "12");
  await expect.poll(() => caseIn(page.url()).part).toEqual({ ...MIRROR.part, diameter_mm: 12 });
});

test("a stylus's own file is corrected", async ({ page }) => {
  const part = { diameter_mm: 8, radius_mm: 10 };
  await open(page, `${link({ ...MIRROR, part })}&view=measure&step=correct`);
  for (const name of ["correct-talysurf.prf", "correct-surfcom.tx1", "correct-rim-1.csv"]) {
    await page.getByLabel("Open a file").setInputFiles(`tests/fixtures/misread/${name}`);
    await expect(page.getByText(`Open: ${name}`)).toBeVisible();
    await expectNear(answer(page, "X offset"), 2);
  }
  await expectNear(answer(page, "Form error"), 873, 0.01);
});

test("a tolerance keeps its meaning in another unit, and a refused one holds the report back", async ({
  page,
}) => {
  await openMirror(page);
  await unfold(page, "Tolerances");
  await typeAll(page, { "RMS limit": "λ/4", "PV limit": "0.3 µm" });
  await choose(page.getByRole("radiogroup", { name: "Its PV and RMS are in" }), "waves");
  await expect(field(page, "RMS limit")).toHaveValue("0.25");
  await expect(panel(page, "Answer")).toContainText("outside its tolerance on PV.");
  await typeAll(page, { "PV limit": "", "PVr limit": "50 %" });
  await visit(page, undefined, "Report");
  await expect(page.getByText("Your entry “50 %” was not used")).toBeVisible();
  await expect(button(page, "Print")).toBeDisabled();
  await button(page, "Go on without it").tap();
  await expect(panel(page, "Verdict")).toContainText("Pass.");
});

test("the same map never doubles its correction, and a correction that is out of date says so", async ({
  page,
}) => {
  test.slow();
  await openMirror(page, { ...MIRROR, cut: { ...MIRROR.cut, feed_um_rev: 20 } });
  await visit(page, undefined, "Correct the form");
  await button(page, "Use: Correct all the error").tap();
  await chooseFile(page, "Open a file", "a copy.x3p", mirrorFile());
  await expect(page.getByText("Open: a copy.x3p")).toBeVisible();
  await settled(page);
  await expect(page.getByText("in use", { exact: true })).toHaveCount(1);
  await unfold(page, "The file");
  await enter(field(page, "Part's x lies at"), "90");
  await expect(panel(page, "The corrected program")).toContainText("Tap Use before you cut.");
  await page.getByRole("checkbox", { name: "Astigmatism" }).tap();
  await visit(page, undefined, "Form");
  expect(await number(answer(page, "PV"))).toBeGreaterThan(400);
});
