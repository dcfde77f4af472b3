import {
  answer,
  button,
  caseIn,
  choose,
  chooseProcess,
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
  tapAt,
  test,
  unfold,
  visit,
} from "./support.js";

const caseOf = (page) => caseIn(page.url());

async function start(page, process, example) {
  await open(page);
  await chooseProcess(page, process, example);
  await choose(page, "Part");
  await settled(page);
}

test("a Zemax file becomes a program, and a profile a correction", async ({ page }) => {
  await start(page, "Turning");
  await page.getByLabel("Open a Zemax file").setInputFiles("tests/fixtures/singlet.zmx");
  await expect(page.getByRole("dialog")).toContainText("Surface 3: mirror");
  await button(page, "Use: Surface 1, <b>Asphere</b>").tap();
  await expect(answer(page, "Shape")).toHaveText("Convex");
  await expect(field(page, "Radius")).toHaveValue(/^\d/);
  await expect(answer(page, "Sag at the rim")).toHaveText("-1.480208 mm");
  await pixels(panel(page, "The part"));
  expect(await downloaded(page, "Export the sag table")).toMatch(/\n6,-1\.480208,26\.\d+\n$/);

  await visit(page, "Part", "Does the tool fit?");
  await enter(field(page, "Leading flank"), "20");
  await expect(answer(page, "This tool")).toHaveText("does not fit");
  await expect(panel(page, "Where the tool fits")).toContainText("Needs more arc at");
  await visit(page, "Program", "NC program");
  await expect(button(page, "Download the program")).toBeDisabled();
  await visit(page, "Part", "Does the tool fit?");
  await enter(field(page, "Leading flank"), "50");

  await visit(page, "Part", "Finish over the part");
  await settled(page);
  await tapAt(panel(page, "Finish over the part").getByRole("application"), 0.05, 0.5);
  await expect(panel(page, "Chip")).toContainText("the place that you chose");
  await visit(page, "Program", "Blank and passes");
  await choose(panel(page, "Inputs"), "Flat");
  await expect(panel(page, "Answer")).toContainText("60 passes remove");
  await button(page, "Use: A varied feed saves").tap();
  await visit(page, "Program", "NC program");
  await choose(page, "X is a diameter");
  await settled(page);
  await expect(panel(page, "Program")).toContainText("more lines");
  await expect(page.getByText("has not been proven on a machine")).toBeVisible();
  const first = await downloaded(page, "Download the program");
  expect(first).toMatch(/X IS A DIAMETER.*60 ROUGHING PASSES.*S2000 M03/s);

  await visit(page, "Measure", "Correct the form");
  await button(page, "Try an example").tap();
  await expect(answer(page, "X offset")).toHaveText(/^0\.(7[89]|8[012])/);
  await expect(panel(page, "What to change figures")).toContainText("towards −X");
  await pixels(panel(page, "Form error"));
  for (const name of [/^Use alone: 2/, /^Use: 3/]) {
    await button(page, name).tap();
    await settled(page);
  }
  // The change is not offered again, which would add the error twice.
  await expect(page.getByText("in use", { exact: true })).toHaveCount(1);
  expect(Number(await field(page, "Nose radius").inputValue())).toBeCloseTo(1.003, 3);
  await visit(page, "Program", "NC program");
  await settled(page);
  expect(await downloaded(page, "Download the program")).toMatch(
    /RECUT OF THE MEASURED PART.*TAKES OUT A MEASURED FORM ERROR.*FIRST MOVE X ZERO TOWARDS MINUS X BY 0\.000[78]/s,
  );
});

test("a drawing's signs are kept as typed, and the side turns the surface round", async ({
  page,
}) => {
  await start(page, "Turning");
  await enter(field(page, "Part diameter"), "18");
  await choose(page, "Convex");
  await enter(field(page, "Radius"), "11.65");
  await enter(field(page, "Conic k"), "-1.1");
  await page.getByText("Aspheric terms").tap();
  await enter(field(page, "A4"), "3.69067205091e-5");
  await field(page, "Radius").focus();
  await expect(field(page, "A4")).toHaveValue("3.69067205091e-5");
  await expect
    .poll(() => caseOf(page).part)
    .toEqual({
      diameter_mm: 18,
      radius_mm: -11.65,
      conic: -1.1,
      even: [0, -3.69067205091e-5],
      drawn_reversed: true,
    });
  await choose(page, "Concave");
  await expect(answer(page, "Shape")).toHaveText("Concave");
  await expect(field(page, "Radius")).toHaveValue("11.65");
  await enter(field(page, "Conic k"), "2");
  await expect(page.getByRole("alert")).toContainText("ends at a diameter of 13.4");
});

test("a flat's diameter gives the time at once, and an inch page an inch program", async ({
  page,
}) => {
  await open(page);
  await chooseProcess(page, "Turning");
  await unfold(page, "Part");
  await enter(field(page, "Part diameter"), "40");
  await expect(answer(page, "Time")).toHaveText(/^1.min 00.s/);
  await button(page, "Menu").tap();
  await choose(page, "inch");
  await page.keyboard.press("Escape");
  await visit(page, "Program", "NC program");
  await expect(panel(page, "Program")).toContainText("G20 G18");
});

test("a freeform gets its map, its gouges, its shift and its program", async ({ page }) => {
  await start(page, "Raster fly cutting", "Aluminium freeform");
  await expect(answer(page, "Shape")).toHaveText("Saddle");
  await visit(page, "Part", "Does the tool fit?");
  await enter(field(page, "Swing radius"), "80");
  await expect(panel(page, "Where the tool fits")).toContainText("does not fit");
  await button(page, /: Largest swing$/).tap();
  await expect(answer(page, "This tool")).toHaveText("may fit");
  await visit(page, "Part", "Finish over the part");
  await pixels(panel(page, "Finish over the part"));
  const other = await figure(
    panel(page, "Ideal Sa by strategy and direction figures"),
    "Vertical, part turned",
  ).textContent();
  await button(page, "Use: Vertical, part turned 90°").tap();
  // The answer adds the 4 nm that this aluminium usually leaves.
  await expect(async () => {
    const usual = Number.parseFloat(await answer(page, "Sa").textContent());
    expect(Math.abs(usual - Math.hypot(Number.parseFloat(other), 4))).toBeLessThan(0.1);
  }).toPass();
  await visit(page, "Program");
  await button(page, /^Add a path/).tap();
  await expect(panel(page, "Shift from pass to pass")).toContainText("can have any value");
  await visit(page, "Program", "NC program");
  await expect(panel(page, "Program")).toContainText("COMPENSATED FOR A SWING RADIUS");
});

const lens = (nose_radius_mm) => ({
  process: "turning",
  tool: { nose_radius_mm },
  cut: { spindle_rpm: 2000, feed_um_rev: 3, depth_um: 3 },
  part: { diameter_mm: 12, radius_mm: -15 },
});

test("a correction is made once, and only for its own part and tool", async ({ page }) => {
  await open(page, `${link(lens(1))}&view=part`);
  await visit(page, "Measure", "Correct the form");
  await button(page, "Try an example").tap();
  for (const name of [/^Use alone: 2/, /^Use: 3/]) {
    await button(page, name).tap();
    await settled(page);
  }
  await page.reload();
  await expect(page.getByText("in use", { exact: true })).toHaveCount(1);
  await visit(page, "Part", "Shape");
  expect(page.url()).toContain("correction_nm");
  await enter(field(page, "Part diameter"), "6");
  await expect.poll(() => page.url()).not.toContain("correction_nm");
  await expect(panel(page, "Answer")).toContainText(
    "The form correction was measured on the old size",
  );
  await button(page, "Undo").tap();
  await expect.poll(() => page.url()).toContain("correction_nm");
  await visit(page, "Measure", "Correct the form");
  await enter(field(page, "Nose radius"), "0.25");
  await expect(page.getByText("this file for another part or tool")).toBeVisible();
  await expect(button(page, /^Use/)).toHaveCount(0);
});

test("a drawing keeps its signs from one visit to the next", async ({ page }) => {
  await open(page, `${link(lens(1))}&view=part`);
  await enter(field(page, "Radius"), "20");
  await expect.poll(() => decodeURIComponent(page.url())).toContain('"radius_mm":-20');
  await page.reload();
  await expect(field(page, "Radius")).toHaveValue("20");
  await choose(page, "Concave");
  await button(page, "Undo").tap();
  await expect(field(page, "Radius")).toHaveValue("20");
});

test("a part whose link has no usable diameter can still be turned round", async ({ page }) => {
  const part = { diameter_mm: "wide", radius_mm: 50 };
  const cut = { spindle_rpm: 2000, feed_um_rev: 5, depth_um: 3 };
  await open(
    page,
    `${link({ process: "turning", tool: { nose_radius_mm: 0.5 }, cut, part })}&view=part`,
  );
  await choose(page, "Convex");
  await enter(field(page, "Part diameter"), "20");
  await expect
    .poll(() => caseOf(page).part)
    .toEqual({ diameter_mm: 20, radius_mm: -50, drawn_reversed: true });
});
