import {
  answer,
  button,
  choose,
  downloaded,
  enter,
  expect,
  field,
  figure,
  link,
  nextAction,
  open,
  panel,
  pixels,
  settled,
  tapAt,
  test,
  unfold,
  visit,
  WANG_PATH,
  ZHANG,
} from "./support.js";

const planLink = (input) => `${link(input)}&view=strategy`;

test("from a target to a downloaded program", async ({ page }) => {
  await open(page, planLink(ZHANG));
  await button(page, "Add a path").tap();
  await settled(page);
  await pixels(panel(page, "Tool path"));
  await pixels(panel(page, "Feed rate in a pass"));
  await visit(page, "Program", "Quickest plan");
  await enter(field(page, "Finish wanted"), "15");
  await enter(field(page, "Max feed"), "800");
  await button(page, "Find the quickest plan").tap();
  const plan = panel(page, "Quickest plan figures");
  await expect(plan).toContainText("without a shift");
  const time = await figure(plan, "Time").innerText();

  await tapAt(panel(page, "Time against roughness").getByRole("application"), 0.08, 0.08);
  expect(Number.parseFloat(await answer(page, "Sa").innerText())).toBeLessThan(6);
  await button(page, "Apply: Time").tap();
  await expect(answer(page, "Total time")).toHaveText(time);
  await expect(panel(page, "Answer")).toContainText("Only just meets");
  const shift = Number(await answer(page, "Shift ratio").innerText());

  await visit(page, "Program", "NC program");
  await expect(page.getByText("has not been proven on a machine")).toBeVisible();
  await enter(field(page, "Your header"), "(<b>JOB 7</b>)");
  await expect(panel(page, "Program")).toContainText("(<b>JOB 7</b>)");
  const program = await downloaded(page, "Download the program");
  expect(Number(/SHIFT RATIO (\S+)/.exec(program)[1])).toBeCloseTo(shift, 2);
  expect(program).toMatch(/JOB 7[^%]*G21[^%]*M30\n%\n$/);
});

test("a plan is withdrawn when an input of its search changes", async ({ page }) => {
  await open(page, `${planLink({ ...WANG_PATH, target: { sa_nm: 40 } })}&step=optimise`);
  await button(page, "Find the quickest plan").tap();
  await button(page, "Apply: Time").tap();
  await settled(page);
  await expect(button(page, "Apply: Time")).toBeVisible();
  await visit(page, "Program", "Tool path");
  await enter(field(page, "Ramp time"), "20");
  await visit(page, "Program", "Quickest plan");
  await expect(page.getByText("The job has changed since the last search")).toBeVisible();
});

test("an impossible target names its limit, and a search can be cancelled", async ({ page }) => {
  const ridge = { shape: "triangle", distance_um: 20, height_um: 1, base_um: 4 };
  await open(page, planLink({ ...WANG_PATH, target: { sa_nm: 40 }, limits: { min_step_um: 300 } }));
  await visit(page, "Program", "Quickest plan");
  await button(page, "Find the quickest plan").tap();
  await expect(page.getByRole("alert")).toContainText("min step (300");
  await open(
    page,
    planLink({
      ...WANG_PATH,
      target: { sa_nm: 40 },
      fractures: [ridge],
      path: { ...WANG_PATH.path, linking: "zig_zag" },
    }),
  );
  await visit(page, "Program", "Quickest plan");
  await button(page, "Find the quickest plan").tap();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").tap();
  await expect(button(page, "Find the quickest plan")).toBeEnabled();
});

test("the fastest feed names the rapid rate when that is what stops it", async ({ page }) => {
  await open(page, link({ ...WANG_PATH, target: { sa_nm: 45 } }));
  await unfold(page, "More figures");
  await expect(answer(page, "Fastest feed")).toHaveText("300 mm/min");
  await expect(panel(page, "Answer")).toContainText("would pass the rapid rate");
});

test("one tap reaches the best shift, and a loose spindle loses it", async ({ page }) => {
  // The case already cuts at its rapid rate, so only a highest feed lets the advice go faster.
  const limits = { max_feed_mm_min: 800 };
  await open(page, planLink({ ...WANG_PATH, target: { sa_nm: 40 }, limits }));
  await expect(answer(page, "Shift ratio")).toHaveText("0.400");
  await visit(page, "Program", "Shift");
  await settled(page);
  await tapAt(panel(page, "Roughness against shift").getByRole("application"), 0.3, 0.5);
  await expect(answer(page, "Sa")).toHaveText("70.0 nm");
  await button(page, "Use: Best shift").tap();
  await expect(answer(page, "Sa")).toHaveText(/^34\.\d nm/);

  await choose(page, "Cut");
  await nextAction(page).tap();
  await expect(answer(page, "Sa")).toHaveText(/^(39\.\d|40\.0) nm/);
  await visit(page, "Program");
  await enter(field(page, "Spindle ±"), "10 ppm");
  await expect(figure(panel(page, "On this machine figures"), "The shift")).toHaveText("holds");
  await settled(page);
  const steady = await pixels(panel(page, "Simulated"));
  await enter(field(page, "Scatter of pass time"), "10");
  await expect(panel(page, "Answer")).toContainText("cannot hold any shift");
  await settled(page);
  expect(await pixels(panel(page, "Simulated"))).not.toBe(steady);
});

test("a program of 100,000 passes is written off the main thread", async ({ page }) => {
  await open(page, planLink({ ...WANG_PATH, path: { ...WANG_PATH.path, width_mm: 3999.96 } }));
  await choose(page, "NC program");
  // The tests' wasm is not optimised, so the dry run of so many passes takes a while.
  await expect(panel(page, "Program")).toContainText("399987 more lines", { timeout: 50_000 });
  expect((await panel(page, "Program").innerText()).length).toBeLessThan(2000);
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    window.jobs = [];
    Worker.prototype.postMessage = function (message) {
      window.jobs.push(...(message.jobs ?? []).map(({ job }) => job));
      post.call(this, message);
    };
  });
  const program = await downloaded(page, "Download the program");
  expect(await page.evaluate(() => window.jobs)).toContain("program");
  expect(program.match(/^G01 Y10\.8 /gm)).toHaveLength(100_000);
});
