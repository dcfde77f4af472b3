import AxeBuilder from "@axe-core/playwright";
import {
  answer,
  button,
  enlarge,
  enter,
  expect,
  field,
  link,
  menu,
  open,
  panel,
  pick,
  pixels,
  settled,
  showJobs,
  stored,
  test,
  type,
  unfold,
  WANG_PATH,
  ZHANG,
} from "./support.js";

const [WORN, TURNED, MILLED, FACED] = ["wear", "turning", "micro-mill", "face-cut"].map((name) =>
  JSON.parse(stored(`case-v1-${name}.json`)),
);
const PLANNED = { ...WANG_PATH, target: { sa_nm: 40 }, machine: { pass_jitter_ms: 0.1 } };
const [TRIED, LENS, FREEFORM] = ["trials", "lens", "freeform"].map((name) =>
  JSON.parse(stored(`case-v1-${name}.json`)),
);
const VIEWS = [
  ...[ZHANG, FACED, LENS, MILLED].map((input) => [input, "cut"]),
  ...[FREEFORM, FACED, LENS].map((input) => [input, "part"]),
  ...[WORN, FACED, TURNED, MILLED].map((input) => [input, "tool"]),
  ...[PLANNED, FREEFORM, FACED, LENS].map((input) => [input, "program"]),
  ...[TRIED, ZHANG, LENS].map((input) => [input, "measure"]),
  [ZHANG, "learn"],
  [PLANNED, "sheet"],
];

/** Runs in the page, and lists the text that is cut off or runs out of its control or its line. */
function clipped() {
  const holders =
    "button:not(.why), summary, label, dt, h2, .segments span, .drop-down, [type=text]";
  const isSpilling = (one) => one.scrollWidth > one.clientWidth + 1 && one.clientWidth > 0;
  const all = [...document.querySelectorAll(holders)];
  return all.filter(isSpilling).map((one) => one.textContent || one.value);
}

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
    expect.soft(await page.evaluate(clipped), `${where}, ${width}`).toEqual([]);
  }
  for (const canvas of await page.locator("canvas:visible").all()) {
    await expect(canvas).toHaveAccessibleName(/\w+ \w+/);
  }
}

for (const [k, [input, view]] of VIEWS.entries()) {
  test(`every step passes axe and fits the screen: ${k + 1}, ${input.process}, ${view}`, async ({
    page,
  }) => {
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
    () => unfold(page, "Part", "Tool", "Edge shape", "More", "More figures"),
    () => enlarge(page, "Surface").then((surface) => pick(surface, "Profile")),
    () => type(field(page, "Step"), "3"),
    () => enter(field(page, "Step"), "31").then(() => showJobs(page)),
    () => showJobs(page).then(() => button(page, /^Delete/).tap()),
    () => open(page, link(ZHANG)),
    () => menu(page, "Saved tools and trials"),
    () => menu(page, "Share this job"),
    () => menu(page, "Embed a plot"),
    () => button(page, "Show the working: Ideal finish (Sa)").tap(),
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
  await expect(answer(page, "Sa")).not.toHaveText("32.0 nm");
  const chip = await pixels(panel(page, "Chip"));
  await press(panel(page, "Chip").getByRole("application"), "ArrowLeft");
  expect(await pixels(panel(page, "Chip"))).not.toBe(chip);
  await press(button(page, "Roughness against feed"), "Enter");
  await press(
    panel(page, "Roughness against feed").getByRole("application"),
    "ArrowRight",
    "Enter",
  );
  await expect(field(page, "Feed rate")).not.toHaveValue("200");
  await press(button(page, "Surface"), "Enter");
  await press(panel(page, "Surface").getByRole("application"), "+", "Enter");
  await expect(panel(page, "Surface")).toContainText(/Height .* at x/);
  await press(button(page, "Menu"), "Enter");
  await press(button(page, "Share this job"), "Enter");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(button(page, "Menu")).toBeFocused();
});
