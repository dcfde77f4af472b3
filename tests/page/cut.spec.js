import {
  answer,
  button,
  choose,
  chooseExample,
  enlarge,
  enter,
  expect,
  field,
  figure,
  link,
  nextAction,
  open,
  panel,
  pick,
  pixels,
  settled,
  tapAt,
  test,
  touch,
  unfold,
  visit,
  WANG,
  ZHANG,
} from "./support.js";

const PICTURES = ["Chip", "Surface", "Roughness against feed"];
const pictures = (page) => Promise.all(PICTURES.map((name) => pixels(panel(page, name))));

test("a finger on the feed changes the numbers and all three pictures", async ({ page }) => {
  await open(page);
  await expect(answer(page, "Sa")).toHaveText("32.0 nm");
  for (const name of ["Answer", ...PICTURES]) {
    await expect(panel(page, name)).toBeInViewport({ ratio: 1 });
  }
  await expect(field(page, "Finish wanted")).toBeInViewport({ ratio: 1 });
  await unfold(page, "More figures", "More");
  const before = await pictures(page);
  await touch(page.getByRole("slider", { name: "Feed rate" }), [0.57, 0.5, 0.85, 0.5]);
  await expect(answer(page, "Sa")).not.toHaveText("32.0 nm");
  await expect(answer(page, "Thickest chip")).not.toHaveText("0.983 µm");
  (await pictures(page)).forEach((after, k) => {
    expect(after, PICTURES[k]).not.toBe(before[k]);
  });
  await expect(page.locator(".dimension.marked")).toHaveText("f");
});

test("the chip turns, and has five different views", async ({ page }) => {
  await open(page);
  const chip = panel(page, "Chip");
  const seen = new Set([await pixels(chip)]);
  await touch(chip.getByRole("application"), [0.3, 0.5, 0.6, 0.6]);
  seen.add(await pixels(chip));
  for (const view of ["Top", "Side", "Back", "Thickness"]) {
    await pick(chip, view);
    await settled(page);
    seen.add(await pixels(chip));
  }
  expect(seen.size).toBe(6);
});

test("the map reads a height, pans, pinches, and carries the profile", async ({ page }) => {
  await open(page);
  const [surface, profile] = [await enlarge(page, "Surface"), panel(page, "Profile")];
  await pick(surface, "Profile");
  await settled(page);
  const map = surface.getByRole("application");
  const xAt = async (x) => {
    await tapAt(map, x, 0.3);
    const [, value] = /Height .* at x (\S+)\sµm/.exec(
      await surface.locator(".caption").innerText(),
    );
    return Number(value);
  };
  expect(await xAt(0.75)).toBeCloseTo(50, -1);
  await touch(map, [0.75, 0.3, 0.25, 0.3]);
  expect(await xAt(0.75)).toBeCloseTo(150, -1);
  await touch(map, [0.35, 0.5, 0.2, 0.5], [0.65, 0.5, 0.8, 0.5]);
  expect(await xAt(0.75)).toBeCloseTo(125, -1);
  await surface.getByRole("button", { name: "Reset view" }).tap();

  await pick(profile, "Along the feed");
  await expect(profile).toContainText(/Rt is 8\.[67]/);
  const along = await pixels(profile);
  await touch(page.getByRole("button", { name: "End of the profile" }), [0.5, 0.5, 0, -1]);
  expect(await pixels(profile)).not.toBe(along);
  const flat = await pixels(surface);
  await pick(surface, "3D");
  await settled(page);
  expect(await pixels(surface)).not.toBe(flat);
});

test("a tap on the curve sets the value, and the fastest feed meets the target", async ({
  page,
}) => {
  await open(page);
  const curve = await enlarge(page, "Roughness against feed");
  await tapAt(curve.getByRole("application"), 0.8, 0.5);
  expect(Number(await field(page, "Feed rate").inputValue())).toBeCloseTo(800, -2);
  await expect(panel(page, "Answer")).toContainText("Misses 40 nm");
  await nextAction(page).tap();
  // Brass adds 3 nm, so the marks aim at √(40² − 3²) / 1.2 = 33.2 nm, and the two give 33.4 nm.
  await expect(answer(page, "Sa")).toHaveText(/^33\.[34] nm/);
  await expect(panel(page, "Answer")).toContainText("Should meet 40 nm");
  await pick(curve, "Nose radius");
  await unfold(page, "Tool");
  await tapAt(panel(page, "Roughness against nose radius").getByRole("application"), 0.9, 0.5);
  expect(Number(await field(page, "Nose radius").inputValue())).toBeGreaterThan(2);
});

test("fields forgive, in metric and in inch", async ({ page }) => {
  await open(page);
  for (const [text, shown] of [
    ["0,05 mm", "50"],
    ["5e1", "50"],
    ['.002"', "50.8"],
    ["25um", "25"],
  ]) {
    await enter(field(page, "Step"), text);
    await field(page, "Step").press("Enter");
    await expect(field(page, "Step")).toHaveValue(shown);
  }
  await page.getByRole("combobox", { name: "Unit of the feed" }).selectOption("µm/rev");
  await expect(field(page, "Feed per rev")).toHaveValue("44.4444");
  await button(page, "Menu").tap();
  await choose(page, "inch");
  await button(page, "Close").tap();
  await expect(answer(page, "Sa")).toHaveText("1.26 µin");
  await page.reload();
  await expect(field(page, "Step")).toHaveValue("0.9843");
  await enter(field(page, "Depth of cut"), "30");
  const why = /\(30\sthou\) must be less than the nose radius \(24\.84\sthou\)/;
  await expect(field(page, "Depth of cut")).toHaveAccessibleDescription(why);
  await expect(panel(page, "Answer")).toContainText(why);
});

test("a bad field says why, and the last good pictures stay", async ({ page }) => {
  await open(page);
  const captions = () => page.locator(".caption:not(:has-text('On this line'))").allTextContents();
  const before = await captions();
  for (const [text, why] of [
    ["0", /must be from/],
    ["-3", /must be from/],
    ["deep", /Type a number/],
    ["1e99", /must be from/],
    ["700", /less than the nose radius/],
    ["", /Type a number/],
  ]) {
    await enter(field(page, "Depth of cut"), text);
    await expect(field(page, "Depth of cut")).toHaveAccessibleDescription(why);
    await expect(panel(page, "Answer")).toContainText("out of date");
    await pictures(page);
    expect(await captions()).toEqual(before);
  }
  await enter(field(page, "Depth of cut"), "10");
  await unfold(page, "More figures");
  await expect(answer(page, "Thickest chip")).toHaveText(/0\.71/);
  await expect(panel(page, "Answer")).not.toContainText("out of date");
});

test("a refused number leaves none of its first digits in the case", async ({ page }) => {
  await open(page);
  const feed = await field(page, "Feed rate").inputValue();
  await field(page, "Feed rate").selectText();
  await page.keyboard.type("1,200\n");
  await expect(field(page, "Feed rate")).toHaveAttribute("aria-invalid", "true");
  await visit(page, "Program");
  await expect(panel(page, "Answer")).toContainText(
    `Feed rate is still ${feed} mm/min. Your entry “1,200”`,
  );
  await choose(page, "Cut");
  await expect(field(page, "Feed rate")).toHaveValue(feed);
});

test("the address keeps the case", async ({ page }) => {
  await open(page, link(WANG));
  await expect(answer(page, "Sa")).toHaveText("35.3 nm");
  await unfold(page, "More");
  await enter(field(page, "Shift ratio"), "50 %");
  await expect(page).toHaveURL(/shift_ratio%22%3A0\.5/);
  await page.reload();
  await expect(answer(page, "Sa")).toHaveText("100 nm");
  await chooseExample(page, "Wang: vertical, no shift");
  await expect(answer(page, "Sa")).toHaveText("401 nm");
});

test("a broken link names its fault, as text, and the page works on", async ({ page }) => {
  for (const [hash, words] of [
    [link(ZHANG).slice(0, -20), "not valid JSON"],
    ["#case=%E0%A4%A", "not valid JSON"],
    [link({ ...ZHANG, "<img src=x>": 1 }), "Unknown key <img src=x>"],
    [link({ ...ZHANG, version: 9 }), "newer Cusplab"],
    [link({ ...ZHANG, cut: { ...ZHANG.cut, step_um: "wide" } }), "cut.step_um"],
  ]) {
    await open(page, hash);
    await expect(page.locator(".banner")).toContainText(words);
    await pictures(page);
  }
  await enter(field(page, "Step"), "25");
  await expect(page.locator(".banner")).toHaveCount(0);
  await expect(answer(page, "Sa")).toHaveText("31.8 nm");
});

test("requests that go stale are never sent to the worker", async ({ page }) => {
  await open(page);
  await page.getByRole("slider", { name: "Feed rate" }).evaluate(async (slider) => {
    const post = Worker.prototype.postMessage;
    const held = [];
    window.sent = 0;
    Worker.prototype.postMessage = function (message) {
      held.push(() => post.call(this, message));
    };
    for (let value = 120; value < 140; value++) {
      slider.value = value;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise((done) => setTimeout(done, 40));
    }
    Worker.prototype.postMessage = function (message) {
      window.sent += message.jobs.length;
      post.call(this, message);
    };
    // Until the slider counts as at rest.
    while (document.querySelector('[data-moving="true"]')) await new Promise(requestAnimationFrame);
    for (const send of held) send();
  });
  await settled(page);
  // The report and three pictures, once each.
  expect(await page.evaluate(() => window.sent)).toBe(4);
});

test("the answer, the chip and the surface follow each move of a slider", async ({ page }) => {
  await open(page);
  const seen = await page.getByRole("slider", { name: "Feed rate" }).evaluate(async (slider) => {
    const seen = [];
    for (let move = 0; move < 5; move++) {
      slider.valueAsNumber += 3;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      do await new Promise(requestAnimationFrame);
      while (document.querySelector('[aria-busy="true"]'));
      const pictures = [...document.querySelectorAll("canvas")].map((canvas) => canvas.toDataURL());
      seen.push([document.querySelector(".headline").textContent, ...pictures]);
    }
    return seen;
  });
  // The curve stays as it is, and the next test follows its marker.
  for (const k of [0, 1, 2]) expect(new Set(seen.map((shown) => shown[k])).size).toBe(5);
  await settled(page);
  expect(await page.locator(".lead").textContent()).toBe(seen[4][0]);
  await unfold(page, "More figures");
  const feed = await field(page, "Feed rate").inputValue();
  await expect(figure(panel(page, "Cut figures"), "Feed rate")).toContainText(feed);
  await expect(panel(page, "Roughness against feed").locator("canvas")).toHaveAccessibleName(
    new RegExp(`at ${feed}\\smm/min`, "i"),
  );
});

test("while a slider moves, the curve's marker moves with the answer", async ({ page }) => {
  await open(page);
  const places = await page.getByRole("slider", { name: "Feed" }).evaluate(async (slider) => {
    const [marker, places] = [document.querySelector(".now"), new Set()];
    for (let move = 0; move < 150 && places.size < 4; move++) {
      slider.valueAsNumber += move % 40 < 20 ? 1 : -1;
      slider.dispatchEvent(new Event("input"));
      await new Promise((done) => setTimeout(done, 30));
      if (marker.style.display === "block") places.add(marker.style.translate);
    }
    return places.size;
  });
  expect(places).toBe(4);
  await settled(page);
  await expect(page.locator(".now")).toBeHidden();
});
