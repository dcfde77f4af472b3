import AxeBuilder from "@axe-core/playwright";
import {
  answer,
  button,
  enter,
  expect,
  field,
  link,
  menu,
  open,
  panel,
  pixels,
  settled,
  showJobs,
  stored,
  test,
  type,
  WANG_PATH,
  ZHANG,
} from "./support.js";

const [WORN, TURNED, MILLED, FACED] = ["wear", "turning", "micro-mill", "face-cut"].map((name) =>
  JSON.parse(stored(`case-v1-${name}.json`)),
);
const PLANNED = { ...WANG_PATH, target: { sa_nm: 40 }, machine: { pass_jitter_ms: 0.1 } };
const VIEWS = [
  ...[ZHANG, TURNED, MILLED].map((input) => [input, "cut"]),
  [JSON.parse(stored("case-v1-trials.json")), "trials"],
  [WORN, "wear"],
  [PLANNED, "strategy"],
  [TURNED, "signals"],
  [MILLED, "tool"],
  ...["lens", "freeform"].map((name) => [JSON.parse(stored(`case-v1-${name}.json`)), "part"]),
  [FACED, "head"],
  [FACED, "nose"],
  [ZHANG, "measured"],
  [ZHANG, "learn"],
  [PLANNED, "sheet"],
];

/** In light and in dark, on a tablet and on a phone. */
async function audit(page, where) {
  for (const [colorScheme, width, height] of [
    ["dark", 390, 844],
    ["light", 1024, 768],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height });
    await settled(page);
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`);
    expect.soft(found, `${where}, ${colorScheme}`).toEqual([]);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), where).toBe(width);
    const spilling = (all) =>
      all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.textContent);
    expect
      .soft(await page.locator("main button:not(.why)").evaluateAll(spilling), where)
      .toEqual([]);
  }
  for (const canvas of await page.locator("canvas:visible").all()) {
    await expect(canvas).toHaveAccessibleName(/\w+ \w+/);
  }
}

for (const [input, view] of VIEWS) {
  test(`every step passes axe and fits the screen: ${input.process}, ${view}`, async ({ page }) => {
    test.slow();
    await open(page, `${link(input)}&view=${view}`);
    const steps = await page.getByRole("navigation", { name: "Steps" }).getByRole("radio").all();
    for (const [number, step] of (steps.length > 0 ? steps : [undefined]).entries()) {
      await step?.tap();
      await settled(page);
      // Fills the step with all that it can show.
      const start = button(page, /example|Find the quickest/).or(page.locator(".lesson button"));
      if ((await start.count()) > 0) await start.first().tap();
      await audit(page, `step ${number + 1}`);
    }
  });
}

test("the what-if, the dialogs, a fault and an embedded plot pass axe", async ({ page }) => {
  test.slow();
  await open(page, link(ZHANG));
  const shown = [
    () => button(page, "Menu").tap(),
    () => button(page, /^Process:/).tap(),
    () => page.getByText("Edge shape:").tap(),
    () => type(field(page, "Step"), "3"),
    () => enter(field(page, "Step"), "31").then(() => showJobs(page)),
    () => showJobs(page).then(() => button(page, /^Delete/).tap()),
    () => open(page, link(ZHANG)),
    () => menu(page, "Saved tools and trials"),
    () => menu(page, "Share this job"),
    () => menu(page, "Embed a plot"),
    () => button(page, "Show the working: Sa").tap(),
    () => button(page, "Save this plot").first().tap(),
    () => button(page, /^Compare$/).tap(),
    () => enter(field(page, "Depth of cut"), "700"),
    () => open(page, `${link(ZHANG)}&embed=curve&sliders=cut.step_um`),
  ];
  for (const show of shown) {
    await show();
    await audit(page, String(show));
    await page.keyboard.press("Escape");
  }
});

test("the keyboard alone slides, turns, picks and opens", async ({ page }) => {
  await open(page);
  const press = async (target, ...keys) => {
    for (let tabs = 0; !(await target.evaluate((e) => e === document.activeElement)); tabs++) {
      expect(tabs).toBeLessThan(80);
      await page.keyboard.press("Tab");
    }
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  };
  await press(page.getByRole("slider", { name: "Step" }), "PageUp");
  await expect(answer(page, "Sa")).not.toHaveText("31.8 nm");
  const chip = await pixels(panel(page, "Chip"));
  await press(panel(page, "Chip").getByRole("application"), "ArrowLeft");
  expect(await pixels(panel(page, "Chip"))).not.toBe(chip);
  await press(panel(page, "Roughness against").getByRole("application"), "ArrowRight", "Enter");
  await expect(field(page, "Feed rate")).not.toHaveValue("200");
  await press(panel(page, "Surface").getByRole("application"), "+", "Enter");
  await expect(panel(page, "Surface")).toContainText(/Height .* at x/);
  await press(button(page, "Menu"), "Enter");
  await press(button(page, "Share this job"), "Enter");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(button(page, "Menu")).toBeFocused();
});
