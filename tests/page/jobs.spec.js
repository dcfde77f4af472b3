// The manual's walk-throughs, by touch. `cargo xtask pictures` runs them to make its pictures.
import {
  answer,
  button,
  chooseProcess,
  downloaded,
  enlarge,
  enter,
  expect,
  field,
  nextAction,
  open,
  panel,
  pick,
  pixels,
  settled,
  test,
  unfold,
  visit,
} from "./support.js";

async function picture(page, name) {
  await settled(page);
  const { width } = page.viewportSize();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  await page.evaluate(() => scrollTo(0, 0));
  const isForTheManual = process.env.PICTURES && width === 1024;
  await page.screenshot({
    path: isForTheManual
      ? `${process.env.PICTURES}/${name}.png`
      : test.info().outputPath(`${name}-${width}.png`),
  });
}

async function type(page, values) {
  for (const [name, value] of Object.entries(values)) {
    await field(page, name).tap();
    await page.keyboard.insertText(value);
  }
  await page.keyboard.press("Enter");
  await settled(page);
}

for (const [width, height] of [
  [1024, 768],
  [768, 1024],
  [390, 844],
]) {
  test.describe(`at ${width} × ${height}`, () => {
    test.use({ viewport: { width, height } });

    test("turn a lens", async ({ page }) => {
      await open(page);
      await chooseProcess(page, "Turning", "Acrylic asphere");
      await pick(page, "Germanium");
      await expect(panel(page, "Answer")).toContainText("may crack germanium");
      await page.getByLabel("Unit of the finish").selectOption("target.rq_nm");
      await type(page, { "Finish wanted": "5" });
      await button(page, "Suggest a starting cut").tap();
      await expect(panel(page, "Suggested cut")).toContainText(
        /Should meet 5.nm.*passes the dry run/,
      );
      await expect(panel(page, "Suggested cut")).toContainText(
        /Rake angle.*[-−]25°.*Feed per rev.*60.nm/,
      );
      await picture(page, "lens-cut");
      await button(page, "Use this cut").tap();
      await expect(panel(page, "Answer")).toContainText(/Should meet 5.nm/);
      await expect(nextAction(page)).toHaveText(/^Write the program/);
      await visit(page, "Part", "Does the tool fit?");
      await expect(answer(page, "This tool")).toHaveText(/^may fit/);
      await picture(page, "lens-tool");
      await visit(page, "Program", "NC program");
      await expect(panel(page, "Answer")).toContainText("The dry run found nothing wrong.");
      expect(await downloaded(page, "Download the program")).toMatch(/GERMANIUM.*S2000 M03/s);
    });

    test("plan a fly cut", async ({ page }) => {
      await open(page);
      await picture(page, "fly-cut");
      await unfold(page, "More figures");
      await button(page, "Halve the time?").tap();
      await expect(page.getByRole("dialog")).toContainText(/Double the step.*Misses/);
      await picture(page, "fly-cut-halved");
      await button(page, "Use: Double the feed").tap();
      await expect(answer(page, "Time")).toHaveText(/^10.min/);
      await visit(page, "Program");
      await button(page, "Plan a small flat").tap();
      await pixels(panel(page, "Tool path"));
      await picture(page, "fly-cut-path");
      await visit(page, "Program", "NC program");
      expect(await downloaded(page, "Download the program")).toContain("F400");
    });

    test("find why a part is rough", async ({ page }) => {
      await open(page);
      await chooseProcess(page, "Turning");
      await visit(page, "Measure", "Surface file");
      await button(page, "See it on a made-up part").tap();
      await pixels(panel(page, "The file"));
      await visit(page, "Measure", "Analyse");
      await picture(page, "rough-analysed");
      await visit(page, undefined, "Diagnose");
      await pixels(panel(page, "Why it is this rough"));
      await expect(panel(page, "Answer")).toContainText("Largest cause");
      await picture(page, "rough-diagnosed");
    });

    test("face a plate", async ({ page }) => {
      await open(page);
      await chooseProcess(page, "Face fly cutting");
      await unfold(page, "Part");
      await type(page, { "Part length": "80" });
      const time = await answer(page, "Time").textContent();
      await nextAction(page).tap();
      await expect(answer(page, "Time")).not.toHaveText(time);
      await picture(page, "face-cut");
      await visit(page, "Tool", "Head tilt");
      await pixels(page.locator(".panel").first());
    });
  });
}

test("a material's saved trials come into the job by name", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Turning", "Yu: Ni-P, the best feed");
  await button(page, "Menu").tap();
  await button(page, "Saved tools and trials").tap();
  await enter(field(page, "Name"), "Ni-P on lathe 2");
  await button(page, "Save its trials and limits").tap();
  await button(page, "Close").tap();
  await chooseProcess(page, "Turning", "Aluminium mirror");
  await page.getByLabel("Material").selectOption({ label: "Ni-P on lathe 2" });
  await expect(answer(page, "Expected finish")).toHaveText(/nm/);
});

test("a picture opens full screen, and axes hold still through a drag", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Turning");
  await pick(await enlarge(page, "Surface"), "Profile");
  const profile = panel(page, "Profile");
  await button(profile, "Full screen").tap();
  expect(await profile.boundingBox()).toMatchObject({ width: 1024, height: 768 });
  await pixels(profile);
  await page.keyboard.press("Escape");
  await settled(page);

  // The share of the picture's height that the blue line spans.
  const height = () =>
    profile.locator("canvas").evaluate((canvas) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      const rows = [];
      for (let k = 0; k < data.length; k += 4)
        if (data[k + 2] - data[k] > 120) rows.push(k / data.length);
      return rows.at(-1) - rows[0];
    });
  const [whole, slider] = [await height(), page.getByRole("slider", { name: "Feed" })];
  const { x, y, width } = await slider.boundingBox();
  const thumb = x + 8 + ((width - 16) * (await slider.inputValue())) / 200;
  await page.mouse.move(thumb, y + 14);
  await page.mouse.down();
  await page.mouse.move(thumb - 0.2 * width, y + 14, { steps: 4 });
  await settled(page);
  expect(await height()).toBeLessThan(0.5 * whole);
  await page.mouse.up();
  await settled(page);
  expect(await height()).toBeGreaterThan(0.9 * whole);
});
