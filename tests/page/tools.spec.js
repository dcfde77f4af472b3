import {
  answer,
  button,
  choose,
  chooseProcess,
  downloaded,
  enter,
  expect,
  field,
  open,
  panel,
  pick,
  pixels,
  settled,
  test,
  type,
  unfold,
  visit,
} from "./support.js";

test("a face cut goes from the process menu, through its tilt, to a program", async ({ page }) => {
  await open(page);
  await button(page, /^Process:/).tap();
  await expect(button(page, /^Face fly cutting/)).toContainText("square to the part");
  await page.keyboard.press("Escape");
  await chooseProcess(page, "Face fly cutting");
  for (const name of ["Chip", "Surface", "Roughness against feed"]) await pixels(panel(page, name));
  await visit(page, "Tool", "Head tilt");
  await enter(field(page, "Head tilt"), "0");
  await expect(panel(page, "Answer")).toContainText("The tool also cuts at the back of the head");
  const crossed = await pixels(panel(page, "Marks on the part"));
  await button(page, "Use: Allowed tilt").tap();
  await expect(panel(page, "Answer")).not.toContainText(
    "The tool also cuts at the back of the head",
  );
  await expect.poll(() => pixels(panel(page, "Marks on the part"))).not.toBe(crossed);
  await visit(page, "Program");
  await settled(page);
  expect(await downloaded(page, "Download the program")).toContain("FACE CUT");
});

for (const process of ["Raster fly cutting", "Face fly cutting", "Turning"]) {
  test(`${process}: each edge shape changes the finish and the picture`, async ({ page }) => {
    await open(page);
    await chooseProcess(page, process);
    await pick(panel(page, "Chip"), "Edge");
    await unfold(page, "Tool", "Edge shape");
    const seen = new Set();
    for (const shape of ["Flat", "V", "Insert", "Round"]) {
      await choose(panel(page, "Inputs"), shape);
      await settled(page);
      await expect(page.locator("main")).not.toHaveClass(/stale/);
      await expect(page.locator(".job-line > summary").last()).toContainText(`Tool ${shape},`);
      seen.add(await answer(page, "Sa").textContent());
      await pixels(panel(page, "Chip"));
    }
    // A shallow cut uses only the insert's round nose.
    expect(seen.size).toBe(3);
  });
}

test("an insert's code and a measured outline set the edge", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Turning");
  await unfold(page, "Tool", "Edge shape");
  await type(field(page, "Insert code"), "RCMT 1204");
  await button(page, "Read the code").tap();
  await expect(page.getByRole("alert")).toContainText("metric or inch");
  await type(field(page, "Insert code"), "RNMG 43");
  await button(page, "Read the code").tap();
  await expect(field(page, "Nose radius")).toHaveValue("6.35");
  await type(field(page, "Insert code"), "dcmt 11t304");
  await button(page, "Read the code").tap();
  await expect(field(page, "Nose radius")).toHaveValue("0.4");
  await expect(field(page, "Trailing flank")).toHaveValue("32");
  await visit(page, "Tool", "Measured nose");
  await button(page, "Try an example").tap();
  await pixels(panel(page, "Waviness"));
  await button(page, "Use: Nose radius").tap();
  const radius = Number.parseFloat(await answer(page, "Nose radius").textContent());
  expect(Number(await field(page, "Nose radius").inputValue())).toBeCloseTo(radius, 2);
  await expect(field(page, "Trailing flank")).not.toHaveValue("32");
});

test("Undo names the table when it takes away a measured outline", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Turning");
  await visit(page, "Tool", "Measured nose");
  await button(page, "Try an example").tap();
  await pixels(panel(page, "Waviness"));
  await button(page, "Undo").tap();
  await expect(page.getByText("Undone: the table.")).toBeVisible();
  await expect(panel(page, "Waviness")).toBeHidden();
});

test("a preset's extras are named while they are folded away", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Turning", "Yu: Ni-P, the best feed");
  await expect(page.getByText("More: ")).toContainText("wanted sharpness");
});

test("a ball end needs no forces, and says what to add", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Micro-milling", "Steel mould, ball end");
  await page.getByText("1 note").tap();
  await expect(panel(page, "Answer")).toContainText("centre has no cutting speed");
  await pixels(panel(page, "Surface"));
  await visit(page, "Tool");
  await expect(page.getByText("Add the feed and normal forces").first()).toBeVisible();
  await enter(field(page, "Corner radius"), "300");
  await expect(page.getByRole("alert")).toContainText("half the diameter");
});
