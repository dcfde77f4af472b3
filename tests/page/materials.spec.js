// The material of a job, its starting cut, and trials that are traces.

import {
  addTrial,
  answer,
  button,
  caseIn,
  choose,
  chooseProcess,
  downloaded,
  enter,
  expect,
  field,
  link,
  nextAction,
  open,
  PROCESSES,
  panel,
  pick,
  settled,
  test,
  visit,
  ZHANG,
} from "./support.js";

const LENS = {
  process: "turning",
  material: "germanium",
  tool: { nose_radius_mm: 0.4 },
  cut: { spindle_rpm: 2000, feed_um_rev: 0.5, depth_um: 2 },
  part: { diameter_mm: 10, radius_mm: -100 },
  roughing: { blank: "flat" },
  target: { rq_nm: 5 },
};
const suggested = (page) => panel(page, "Suggested cut");
const dialog = (page) => page.getByRole("dialog", { name: "Starting cut" });

for (const process of PROCESSES) {
  test(`the first example takes a starting cut, and Undo takes it back: ${process}`, async ({
    page,
  }) => {
    await open(page);
    await chooseProcess(page, process);
    const before = await answer(page, "Time").textContent();
    await button(page, "Suggest a starting cut").tap();
    await expect(suggested(page)).toContainText(/meets?.*Spindle speed.*Feed per.*Depth of cut/, {
      timeout: 30_000,
    });
    await button(page, "Use this cut").tap();
    await expect(answer(page, "Time")).not.toHaveText(before);
    await expect(panel(page, "Answer")).toContainText(/Should meet|Only just meets/);
    await button(page, /^Undo/).tap();
    await expect(answer(page, "Time")).toHaveText(before);
  });
}

test("a starting cut keeps the user's tool, and asks for what only the user knows", async ({
  page,
}) => {
  await open(page, link({ ...LENS, material: "zinc_selenide" }));
  await button(page, "Suggest a starting cut").tap();
  await expect(suggested(page)).toContainText(/No cut can be suggested.*Max chip/);
  await expect(button(page, "Use this cut")).toHaveCount(0);
  await enter(field(dialog(page), "Max chip"), "80 nn");
  await expect(dialog(page)).toContainText("does not fit here");
  await enter(field(dialog(page), "Max chip"), "80 nm");
  await expect(suggested(page)).toContainText(
    /toxic.*This is your tool.*0\.4.mm.*Type the crack depth/,
  );
  await enter(field(dialog(page), "Crack depth"), "5");
  await expect(suggested(page)).toContainText(/Last passes.*5.µm deep\.2/);
  await dialog(page).getByText("The material's values").tap();
  await expect(suggested(page)).toContainText(
    /rule of thumb.*safety data sheet.*reported.*model-labelled/,
  );
  await button(page, "Use this cut").tap();
  await settled(page);
  await page.reload();
  await settled(page);
  expect(caseIn(page.url())).toMatchObject({
    tool: { nose_radius_mm: 0.4 },
    roughing: { last_passes: 2 },
  });
  await pick(page, "Silicon");
  await expect(panel(page, "Answer")).toContainText("were for the old material");
  await expect.poll(() => caseIn(page.url()).limits).toBeUndefined();
});

test("the cracks of roughing are asked about, and last passes remove them", async ({ page }) => {
  await open(page, link(LENS));
  await expect(panel(page, "Answer")).toContainText("Roughing may leave cracks");
  await button(page, "Check the crack depth").tap();
  await expect(field(page, "Crack depth")).toBeFocused();
  await enter(field(page, "Crack depth"), "7");
  await expect(panel(page, "Answer")).toContainText("Do not use this cut.");
  await expect(nextAction(page)).toContainText("Add last passes");
  await settled(page);
  await nextAction(page).tap();
  await expect(panel(page, "Answer")).toContainText("Should meet");
  await visit(page, "Program", "Blank and passes");
  await expect(field(page, "Last passes")).toHaveValue("3");
  await visit(page, undefined, "NC program");
  expect(await downloaded(page, "Download the program")).toContain("LAST PASSES");
});

test("trials count only for the material that they were cut in", async ({ page }) => {
  await open(page, link({ ...ZHANG, target: { sa_nm: 60 } }));
  await addTrial(page, 33);
  await pick(page, "Copper");
  await button(page, "Yes, count them for it").tap();
  await expect(panel(page, "Answer")).toContainText("Meets 60");
  await pick(page, "Brass");
  await expect(panel(page, "Answer")).toContainText("Should meet 60");
  await visit(page, "Measure", "Trials");
  await expect(panel(page, "Measured cuts")).toContainText("not counted: copper");
  await expect(panel(page, "What is known of brass figures")).toContainText("rule of thumb");
  await visit(page, "Cut");
  await pick(page, "Copper");
  await page.reload();
  await expect(panel(page, "Answer")).toContainText("Meets 60");
});

test("a trace in Rq is typed in Å, and its direction is asked for where it matters", async ({
  page,
}) => {
  await open(page, link({ ...ZHANG, target: { sa_nm: 65 } }));
  await button(page, "Add a measurement").tap();
  await choose(page.getByRole("dialog"), "Rq");
  await enter(field(page, "Measured Rq"), "400 Å");
  await page.keyboard.press("Enter");
  await expect(nextAction(page)).toContainText("Give the direction");
  await settled(page);
  await nextAction(page).tap();
  await button(panel(page, "Direction of the traces"), "Across the feed").tap();
  await expect(panel(page, "Answer")).toContainText("Meets 65");
  await page.getByLabel("Direction of trial 1").selectOption("along");
  await expect(panel(page, "Answer")).not.toContainText("Meets 65");
  await page.reload();
  await settled(page);
  expect(caseIn(page.url()).trials[0]).toMatchObject({ rq_nm: 40, direction: "along" });
});
