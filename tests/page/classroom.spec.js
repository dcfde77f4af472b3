import {
  answer,
  button,
  choose,
  chooseProcess,
  enter,
  expect,
  field,
  link,
  menu,
  open,
  PROCESSES,
  panel,
  pixels,
  settled,
  test,
  touch,
  unfold,
  ZHANG,
} from "./support.js";

for (const process of PROCESSES) {
  test(`the animation plays, steps and scrubs: ${process}`, async ({ page }) => {
    await open(page, "#view=learn");
    await chooseProcess(page, process);
    await settled(page);
    const [tool, marks] = [panel(page, "On the machine"), panel(page, "The marks so far")];
    const time = page.getByRole("slider", { name: "Time" });
    const first = [await pixels(tool), await pixels(marks)];
    await button(page, "Step on").tap();
    await settled(page);
    expect(await pixels(tool)).not.toBe(first[0]);
    await touch(time, [0.5, 0.5, 0.92, 0.5]);
    expect(await pixels(marks)).not.toBe(first[1]);
    const machine = await pixels(tool);
    await page.getByRole("slider", { name: "Zoom" }).press("End");
    await expect(tool).toContainText("coloured by height");
    expect(await pixels(tool)).not.toBe(machine);
    await button(page, "Play").tap();
    await expect(time).toHaveValue("1000");
    await expect(button(page, "Play")).toBeVisible();
  });
}

test("with reduced motion the animation goes still by still", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "#view=learn");
  const stride = await page.getByRole("slider", { name: "Time" }).evaluate(async (slider) => {
    const from = slider.valueAsNumber;
    document.querySelector(".transport .main").click();
    while (slider.valueAsNumber === from) await new Promise(requestAnimationFrame);
    return slider.valueAsNumber - from;
  });
  // A whole revolution of the fifteen.
  expect(stride).toBeGreaterThan(60);
});

const ratio = ([before, after]) => Number.parseFloat(after) / Number.parseFloat(before);
for (const [step, right, holds] of [
  ["feed", "four times", (seen) => Math.abs(ratio(seen) - 4) < 0.05],
  ["chip", "more than half", (seen) => ratio(seen) > 0.5 && ratio(seen) < 0.9],
  ["shift", "under a tenth", (seen) => ratio(seen) < 0.1],
  ["wear", "wider", (seen) => ratio(seen) > 1.5],
  ["blunt", "ploughs", ([before, after]) => /shear/.test(before) && /plough/.test(after)],
  ["real", "six times", (seen) => ratio(seen) > 5 && ratio(seen) < 7],
  ["runout", "One does all", (seen) => ratio(seen) === 0.5],
]) {
  test(`the model bears out the answer of the lesson on ${step}`, async ({ page }) => {
    await open(page, `${link(ZHANG)}&view=learn&step=${step}`);
    const verdict = page.locator(".verdict");
    await expect(verdict).toHaveCount(0);
    const guesses = page.getByRole("group", { name: "Your prediction" }).getByRole("button");
    await guesses.filter({ hasNotText: right }).first().tap();
    await expect(verdict).toContainText("No.");
    await button(page, "Start again").tap();
    await guesses.filter({ hasText: right }).tap();
    await expect(verdict).toContainText(/^Right\..*→/);
    await settled(page);
    const seen = (await verdict.innerText())
      .split("\n")
      .at(-1)
      .replace(/^.*?: /, "")
      .split(" → ");
    expect(holds(seen), String(seen)).toBe(true);
    await choose(page.getByRole("navigation", { name: "Views" }), "Cut");
    await expect(answer(page, "Sa")).toHaveText("31.8 nm");
  });
}

test("the working has the present numbers, the assumptions and the source", async ({ page }) => {
  await open(page, link(ZHANG));
  await enter(field(page, "Step"), "30");
  await unfold(page, "More figures");
  await button(page, "Show the working: Ideal finish (Sa)").tap();
  await expect(page.getByRole("dialog")).toContainText(/30²\/631.*Assumptions.*Source.*Wang/);
});

test("projector mode has large type, and lasts through a reload", async ({ page }) => {
  await open(page);
  const height = async () => (await answer(page, "Sa").boundingBox()).height;
  const usual = await height();
  await menu(page, "Projector mode");
  await page.reload();
  expect(await height()).toBeGreaterThan(1.2 * usual);
  await settled(page);
  for (const plot of await page.locator(".panel").all()) await pixels(plot);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1024);
});

test("a plot and its sliders work inside a course page", async ({ page, baseURL }) => {
  await open(page, link(ZHANG));
  await menu(page, "Embed a plot");
  const body = await field(page, "Code").inputValue();
  await page.route("**/course", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${baseURL}course`);
  const frame = page.frameLocator("iframe");
  await expect(answer(frame, "Sa")).toHaveText("31.8 nm");
  await expect(frame.getByRole("slider")).toHaveCount(2);
  await enter(field(frame, "Step"), "50");
  await expect(answer(frame, "Sa")).toHaveText("127 nm");
  await pixels(panel(frame, "Roughness against feed"));
});

test("a lesson embeds its own case", async ({ page }) => {
  await open(page, `${link(ZHANG)}&view=learn&step=feed`);
  await menu(page, "Embed a plot");
  await expect(field(page, "Code")).toHaveValue(/turning/);
});
