// The first screen: few controls, one answer, one large picture, and the same six views.

import {
  answer,
  button,
  chooseProcess,
  enlarge,
  enter,
  expect,
  field,
  figure,
  link,
  menu,
  nextAction,
  open,
  PROCESSES,
  panel,
  pick,
  settled,
  test,
  unfold,
  WANG_PATH,
} from "./support.js";

const CONTROLS = "a[href], button, input, select, textarea, summary, [role=application]";
const MIRROR = {
  process: "turning",
  tool: { nose_radius_mm: 1 },
  cut: { spindle_rpm: 2000, feed_um_rev: 10, depth_um: 3 },
  part: { diameter_mm: 50 },
  target: { sa_nm: 5 },
};
const sentence = (page) => panel(page, "Answer").locator(".basis");
const views = (page) => page.getByRole("navigation", { name: "Views" }).locator("label");

for (const process of PROCESSES) {
  test(`the first screen is calm, and whole without scrolling: ${process}`, async ({ page }) => {
    await open(page);
    await chooseProcess(page, process);
    expect(await page.locator(CONTROLS).filter({ visible: true }).count()).toBeLessThanOrEqual(36);
    const isMill = process === "Micro-milling";
    await expect(views(page)).toHaveText(
      isMill
        ? ["Cut", "Tool", "Measure", "Learn"]
        : ["Cut", "Part", "Tool", "Program", "Measure", "Learn"],
    );
    await expect(panel(page, "Answer").locator("dt")).toHaveText([
      isMill ? "Ideal finish" : "Usual finish",
      "Time",
    ]);
    await expect(nextAction(page)).toContainText("Use the fastest feed");
    for (const [width, height] of [
      [1024, 768],
      [768, 1024],
    ]) {
      await page.setViewportSize({ width, height });
      await settled(page);
      const [chip, ...others] = await page.locator("canvas").all();
      expect([others.length, (await chip.boundingBox()).width >= 420]).toEqual([2, true]);
      for (const each of await page.locator(".panel, .answer, [type=range], summary").all())
        await expect(each).toBeInViewport({ ratio: 1 });
    }
  });
}

test("a projector shows every slider of the cut beside all three pictures", async ({ page }) => {
  await open(page);
  await menu(page, "Projector mode");
  for (const each of await page.locator(".panel, .answer, [type=range]").all())
    await expect(each).toBeInViewport({ ratio: 1 });
});

test("nine actions lead from the plain address to the feed and time of a turned flat", async ({
  page,
}) => {
  await open(page);
  await button(page, /^Process:/).tap();
  await button(page, /^Turning/).tap();
  await enter(field(page, "Finish wanted"), "9");
  await enter(field(page, "Spindle speed"), "1500");
  await unfold(page, "Part");
  await enter(field(page, "Part diameter"), "80");
  await unfold(page, "Tool");
  await enter(field(page, "Nose radius"), "1.5");
  await settled(page);
  await nextAction(page).tap();
  // The aluminium adds 5 nm, so the marks aim at √(9² − 5²) / 1.2 = 6.24 nm. Sa is f²/(18·√3·R), so
  // that allows 17.08 µm. At that feed 40 mm take 94 s.
  await expect(field(page, "Feed per rev")).toHaveValue("17");
  await expect(answer(page, "Time")).toHaveText("1 min 34 s");
  await page.reload();
  await expect(page.locator(".job-line > summary")).toHaveText([
    /Flat, Ø\s80\smm/,
    /Round, R\s1.5\smm/,
  ]);
  await expect(nextAction(page)).toHaveText("Write the program");
  await nextAction(page).tap();
  await expect(panel(page, "Program")).toContainText("F25.5");
});

test("the action leads to the input that is at fault, wherever it is folded away", async ({
  page,
}) => {
  const cup = { ...MIRROR, part: { diameter_mm: 1, radius_mm: 0.8 } };
  const plunging = { ...WANG_PATH, path: { ...WANG_PATH.path, entry_mm: 0.01 } };
  for (const [input, view, label, name] of [
    [{ ...MIRROR, target: undefined }, "cut", "Set the finish you want", "Finish wanted"],
    [cup, "cut", "Check the nose radius", "Nose radius"],
    [plunging, "measure", "Check the entry", "Entry"],
  ]) {
    await open(page, `${link(input)}&view=${view}`);
    await expect(nextAction(page)).toHaveText(label);
    await nextAction(page).tap();
    await expect(field(page, name)).toBeFocused();
    await expect(field(page, name)).toBeInViewport();
  }
});

test("a warning that could scrap a part is in view, and a lesser one is folded", async ({
  page,
}) => {
  const path = { ...WANG_PATH.path, entry_mm: 0.01 };
  await open(page, link({ ...WANG_PATH, path, shift_ratio: 0.3 }));
  await expect(page.getByText("the tool plunges into the part")).toBeInViewport();
  await expect(page.getByText("the one that you typed is not used")).toHaveCount(0);
  await page.getByText("1 note").tap();
  await expect(page.getByText("the one that you typed is not used")).toBeInViewport();
});

test("a tap makes a small picture the large one, which alone has its tools", async ({ page }) => {
  await open(page, link(MIRROR));
  const lists = (name) => panel(page, name).getByRole("combobox");
  await expect(lists("Surface")).toHaveCount(0);
  await enlarge(page, "Surface");
  await page.reload();
  await expect(lists("Chip")).toHaveCount(0);
  await expect(panel(page, "Surface")).toContainText("The whole face.");
  const { width, height } = await panel(page, "Surface").locator(".plot-area").boundingBox();
  expect(width).toBeCloseTo(height, -0.5);
  await pick(panel(page, "Surface"), "Profile");
  await expect(panel(page, "Profile")).toContainText(/Rt is 12\.[45]/);
});

test("an end mill's feed is typed per tooth, and stays so when the flutes change", async ({
  page,
}) => {
  await open(page);
  await chooseProcess(page, "Micro-milling");
  await enter(field(page, "Feed rate"), "3 µm/tooth");
  await expect(field(page, "Feed rate")).toHaveValue("240");
  await pick(page, "µm/tooth");
  await expect(field(page, "Feed per tooth")).toHaveValue("3");
  await enter(field(page, "Feed per tooth"), "5,x");
  await expect(sentence(page)).toContainText("out of date");
  await enter(field(page, "Feed per tooth"), "4,5");
  await unfold(page, "Tool", "More figures");
  await enter(field(page, "Flutes"), "3");
  await page.reload();
  await expect(field(page, "Feed per tooth")).toHaveValue("4.5");
  await expect(figure(panel(page, "Cut figures"), "Feed rate")).toHaveText("540 mm/min");
});
