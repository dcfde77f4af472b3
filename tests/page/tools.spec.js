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
  pixels,
  settled,
  test,
  type,
} from "./support.js";

test("a face cut goes from the process menu, through its tilt, to a program", async ({ page }) => {
  await open(page);
  await button(page, /^Process:/).tap();
  await expect(button(page, /^Face fly cutting/)).toContainText("normal to the part");
  await page.keyboard.press("Escape");
  await chooseProcess(page, "Face fly cutting");
  for (const name of ["Chip", "Surface", "Roughness against"]) await pixels(panel(page, name));
  await choose(page, "Head");
  await enter(field(page, "Head tilt"), "0");
  await expect(panel(page, "Answer")).toContainText("The back of the head cuts too");
  const crossed = await pixels(panel(page, "Marks on the part"));
  await button(page, "Use: Window of tilt").tap();
  await expect(panel(page, "Answer")).not.toContainText("The back of the head cuts too");
  await expect.poll(() => pixels(panel(page, "Marks on the part"))).not.toBe(crossed);
  await choose(page, "Program");
  await settled(page);
  expect(await downloaded(page, "Download the program")).toContain("FACE CUT");
});

for (const process of ["Raster fly cutting", "Face fly cutting", "Turning"]) {
  test(`${process}: each edge shape changes the finish and the picture`, async ({ page }) => {
    await open(page);
    await chooseProcess(page, process);
    await choose(panel(page, "Chip"), "Edge");
    await page.getByText("Edge shape:").tap();
    const seen = new Set();
    for (const shape of ["Flat", "V", "Insert", "Round"]) {
      await choose(panel(page, "Inputs"), shape);
      await settled(page);
      await expect(page.locator("main")).not.toHaveClass(/stale/);
      await expect(page.getByText(`Edge shape: ${shape}`)).toBeVisible();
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
  await page.getByText("Edge shape:").tap();
  await type(field(page, "Insert code"), "CNMG 432");
  await button(page, "Read the code").tap();
  await expect(page.getByRole("alert")).toContainText("ANSI");
  await type(field(page, "Insert code"), "dcmt 11t304");
  await button(page, "Read the code").tap();
  await expect(field(page, "Nose radius")).toHaveValue("0.4");
  await expect(field(page, "Trailing flank")).toHaveValue("32");
  await button(page, "Use a measured outline").tap();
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
  await page.getByText("Edge shape:").tap();
  await button(page, "Use a measured outline").tap();
  await button(page, "Try an example").tap();
  await pixels(panel(page, "Waviness"));
  await button(page, "Undo").tap();
  await expect(page.getByText("Undone: the table.")).toBeVisible();
  await expect(panel(page, "Waviness")).toBeHidden();
});

test("a preset's extras are named while they are folded away", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Turning", "Yu: Ni-P, the best feed");
  await expect(page.getByText("More inputs, with")).toContainText("wanted sharpness");
});

test("a ball end needs no forces, and says what to add", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Micro-milling", "Steel mould, ball end");
  await expect(panel(page, "Answer")).toContainText("centre has no cutting speed");
  await pixels(panel(page, "Surface"));
  await choose(page, "Tool");
  await expect(page.getByText("Add the feed and normal forces").first()).toBeVisible();
  await enter(field(page, "Corner radius"), "300");
  await expect(page.getByRole("alert")).toContainText("half the diameter");
});
