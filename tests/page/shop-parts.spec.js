/** Four everyday parts, each typed from its drawing and taken to a checked program. */

import {
  answer,
  button,
  caseIn,
  choose,
  downloaded,
  enter,
  expect,
  field,
  link,
  menu,
  open,
  panel,
  paste,
  pick,
  pixels,
  settled,
  test,
  unfold,
  visit,
} from "./support.js";

const lathe = (tool, cut) => ({ process: "turning", tool, cut });

async function start(page, input) {
  await open(page, link(input));
  await visit(page, "Part");
}

async function typeAll(page, entries) {
  for (const [name, text] of Object.entries(entries)) await enter(field(page, name), text);
  await settled(page);
}

async function draw(page, diameter, side, entries) {
  await typeAll(page, { "Part diameter": diameter });
  await choose(page, side);
  await typeAll(page, entries);
}

/** Waits for the dry run of the job's program, which must be clean, and gives the program. */
async function checkedProgram(page, control) {
  await visit(page, "Program");
  await choose(page.getByRole("navigation", { name: "Steps" }), "NC program");
  if (control) await pick(page, control);
  await expect(panel(page, "Dry run")).toHaveAttribute("aria-busy", "false", { timeout: 80_000 });
  await expect(panel(page, "Answer")).toContainText("The dry run found nothing wrong");
  return downloaded(page, "Download the program");
}

test("a telescope primary with a hole, from a supplier's blank", async ({ page }) => {
  await start(
    page,
    lathe({ nose_radius_mm: 1 }, { spindle_rpm: 1000, feed_um_rev: 8, depth_um: 4 }),
  );
  await draw(page, "150", "Concave", { Radius: "-600", "Conic k": "-1" });
  await unfold(page, "Hole, flange");
  await typeAll(page, { "Hole diameter": "400" });
  await expect(panel(page, "Inputs")).toContainText("The hole must be smaller than the part");
  await typeAll(page, { "Hole diameter": "40" });
  await expect(answer(page, "Time")).toHaveText(/^6\smin 5\d\ss/);
  await pixels(panel(page, "The part"));

  await visit(page, "Program", "Blank and passes");
  await choose(panel(page, "Inputs"), "Sphere");
  await unfold(page, "Roughing tool", "Start and end");
  await typeAll(page, {
    "Blank radius": "610",
    "Blank diameter": "152",
    "Extra thickness": "0.3",
    "Roughing depth": "100",
    "Roughing nose radius": "2",
    "Roughing spindle": "1500",
    "Lead-in": "0.5",
  });
  await expect(panel(page, "Answer")).toContainText("3 passes");
  await page.reload();
  const text = await checkedProgram(page);
  expect(text).toMatch(/T0?2.*S1500 M03.*T0?1.*S1000 M03/s);
  const xs = [...text.matchAll(/^G01 X([\d.]+)/gm)].map((found) => Number(found[1]));
  expect(xs.reduce((least, x) => Math.min(least, x))).toBeCloseTo(19.95, 1);
});

test("a flanged mould, whose sag table catches a wrong sign", async ({ page }) => {
  await start(
    page,
    lathe(
      { nose_radius_mm: 0.3, clearance_deg: 12 },
      { spindle_rpm: 2000, feed_um_rev: 4, depth_um: 3 },
    ),
  );
  await draw(page, "8", "Concave", { Radius: "12" });
  await unfold(page, "Aspheric terms", "Hole, flange");
  await typeAll(page, { A4: "2e-4", "Flange diameter": "14", "Blend radius": "0.5" });
  await visit(page, "Part", "Check the sag");
  const sag = (r) => 12 - Math.sqrt(144 - r * r) - 2e-4 * r ** 4;
  const rows = [0, 1, 2, 3, 4].map((r) => `${r}\t${sag(r).toFixed(6)}`);
  await paste(field(page, "Sag table of the drawing"), `Y\tZ\n${rows.join("\n")}`);
  await page.keyboard.press("Tab");
  await expect(panel(page, "Answer")).toContainText(/differs from the table.*A4/s);
  await button(page, /^Correct it/).tap();
  await expect(panel(page, "Answer")).toContainText("agrees with the table");
  expect(caseIn(page.url()).part).toMatchObject({ even: [0, -2e-4], flange_diameter_mm: 14 });
  await visit(page, "Program", "Blank and passes");
  await choose(panel(page, "Inputs"), "Flat");
  expect(await checkedProgram(page)).toMatch(/G00 X7\.0*\s/);
});

test("a toric contact-lens mould, within the limits of its servo", async ({ page }) => {
  await start(
    page,
    lathe(
      { nose_radius_mm: 0.3, clearance_deg: 15 },
      { spindle_rpm: 300, feed_um_rev: 10, depth_um: 3 },
    ),
  );
  await draw(page, "9", "Concave", { Radius: "8.2" });
  await unfold(page, "Toric, cylinder");
  await typeAll(page, { "Radius along y": "7.8" });
  await page.getByRole("checkbox", { name: "Toric" }).tap();
  await visit(page, "Program", "Servo");
  await expect(answer(page, "Stroke of Z")).toHaveText(/^8\d\.?\d*\sµm$/);
  await pixels(panel(page, "Z in one turn"));
  await typeAll(page, { "Max Z acceleration": "0.04", "Max blocks a second": "5000" });
  await visit(page, "Cut");
  await expect(panel(page, "Answer")).toContainText(/acceleration/i);
  await button(page, /^Slow the spindle/).tap();
  await visit(page, "Program", "Servo");
  await expect(answer(page, "Acceleration of Z")).toHaveText(/^0\.0(39|40)/);
  const text = await checkedProgram(page, "Moore Nanotech");
  expect(text).toMatch(/M78.*G93 F0\.\d+.*\nC\d+\.\d* X4\.\d+ Z1\.\d+\n/s);
  expect(text).not.toContain("M03");
  expect(text.split("\n").length).toBeGreaterThan(100_000);
});

test("an off-axis paraboloid from a catalogue, turned both ways", async ({ page }) => {
  test.slow();
  await start(
    page,
    lathe({ nose_radius_mm: 1.5 }, { spindle_rpm: 100, feed_um_rev: 25, depth_um: 4 }),
  );
  await button(page, "Off-axis mirror from a catalogue").tap();
  for (const [name, text] of Object.entries({
    "Reflected focal length": "101.6",
    "Off-axis angle": "30",
    "Catalogue diameter": "25.4",
  }))
    await enter(field(page, name), text);
  await button(page, "Use this mirror").tap();
  await expect(field(page, "Off-axis distance")).toHaveValue("50.8");
  await expect(field(page, "Radius")).toHaveValue(/^189\.588/);
  await expect(page.getByRole("row", { name: /^Swing/ })).toHaveText(/Ø\s26\.\d.*Ø\s127/);
  expect(await checkedProgram(page, "LinuxCNC")).toMatch(/G93.*C[\d.]+ .*F\d/s);

  await visit(page, "Part", "Shape");
  await page.getByRole("checkbox", { name: "Turn it in its place on the parent" }).tap();
  const onParent = await checkedProgram(page);
  expect(onParent).toContain("S100 M03");
  expect(onParent).not.toContain("G93");
});

test("a rectangular mirror from a Zemax file is roughed and finished in a raster", async ({
  page,
}) => {
  await start(page, {
    process: "fly_cut",
    tool: { nose_radius_mm: 5, swing_radius_mm: 30 },
    cut: { strategy: "horizontal", spindle_rpm: 4000, feed_um_rev: 50, step_um: 300, depth_um: 10 },
  });
  await page
    .getByLabel("Open a Zemax file")
    .setInputFiles("tests/fixtures/zemax-aperture-rectangle.zmx");
  await button(page, /^Use: Surface 2/).tap();
  await expect(field(page, "Part length")).toHaveValue("40");
  await visit(page, "Program", "Blank");
  await button(page, /^Add a path/).tap();
  await choose(panel(page, "Inputs"), "Flat");
  await typeAll(page, { "Roughing depth": "400", "Roughing step": "500" });
  await expect(panel(page, "Answer")).toContainText("4 layers");
  await pixels(panel(page, "Blank and layers"));
  expect(await checkedProgram(page)).toMatch(/4 ROUGHING LAYERS/);
});

test("Zernike terms are typed with their order, and survive a reload and a slip to Flat", async ({
  page,
}) => {
  await start(
    page,
    lathe({ nose_radius_mm: 0.5 }, { spindle_rpm: 100, feed_um_rev: 8, depth_um: 4 }),
  );
  await draw(page, "20", "Convex", { Radius: "80" });
  await unfold(page, "Toric, cylinder", "Zernike terms");
  await choose(page, "Fringe");
  await button(page, "Add a Zernike term").tap();
  await typeAll(page, { Z: "5", c: "0.002" });
  await choose(page, "Flat");
  await choose(page, "Convex");
  await settled(page);
  await page.reload();
  await expect(field(page, "c")).toHaveValue("0.002");
  // The drawing's z points into this part, so the case holds the opposite signs.
  expect(caseIn(page.url()).part).toMatchObject({
    radius_mm: -80,
    zernike_order: "fringe",
    zernike: [{ number: 5, c: -0.002 }],
  });
  await visit(page, "Program", "Servo");
  await expect(answer(page, "Stroke of Z")).toHaveText(/^4\.0\d*\sµm$/);
});

test("a part that lacks its radius gets no program, and the sheet tells a servo's set-up", async ({
  page,
}) => {
  await start(
    page,
    lathe({ nose_radius_mm: 0.5 }, { spindle_rpm: 100, feed_um_rev: 20, depth_um: 4 }),
  );
  await draw(page, "6", "Concave", {});
  await visit(page, "Program", "NC program");
  await expect(button(page, "Download the program")).toBeDisabled();
  await visit(page, "Part", "Shape");
  await unfold(page, "Aspheric terms", "Toric, cylinder");
  await typeAll(page, { Radius: "20", A4: "1e-5", "Radius along y": "21" });
  await menu(page, "Setup sheet");
  await expect(panel(page, "Tool, part and target")).toContainText(/Concave.*A4 1e-5/s);
  await expect(panel(page, "Slow tool servo")).toContainText("Stroke of Z");
  await expect(panel(page, "NC program")).toContainText("Direction of C");
});
