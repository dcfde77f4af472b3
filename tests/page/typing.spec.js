// What the user types is a draft until it is confirmed, and a drawing's numbers stay as typed.

import {
  answer,
  button,
  caseIn,
  choose,
  chooseExample,
  chooseProcess,
  downloaded,
  enter,
  expect,
  field,
  link,
  menu,
  nextAction,
  open,
  panel,
  settled,
  storedJobs,
  test,
  type,
  unfold,
  visit,
  ZHANG,
} from "./support.js";

const MIRROR = {
  process: "turning",
  tool: { nose_radius_mm: 0.5 },
  cut: { spindle_rpm: 4500, feed_um_rev: 5, depth_um: 3 },
  target: { sa_nm: 10 },
};
const LENS = {
  ...MIRROR,
  part: { diameter_mm: 20, radius_mm: -15, conic: -0.8, even: [0, -1.2e-5] },
};
const kept = async (page) => (await storedJobs(page)).at(-1)?.case;
const undo = (page) => button(page.getByRole("banner"), "Undo");

test("a refused entry leaves the confirmed value, through Escape, a tap and a reload", async ({
  page,
}) => {
  await open(page, link(MIRROR));
  const [depth, speed] = [field(page, "Depth of cut"), field(page, "Spindle speed")];
  await enter(depth, "4");
  const ways = [
    () => depth.press("Escape"),
    () => button(page, "Keep 4 µm").tap(),
    () => undo(page).tap(),
    () => page.reload(),
  ];
  // The case refuses the first, and the field itself refuses the second.
  for (const text of ["1500", "15x0"]) {
    for (const takeBack of ways) {
      await enter(depth, text);
      await expect(depth).toHaveAttribute("aria-invalid", "true");
      await expect(panel(page, "Answer")).toContainText("out of date");
      expect([(await kept(page)).cut.depth_um, caseIn(page.url()).cut.depth_um]).toEqual([4, 4]);
      await takeBack();
      await expect(depth).toHaveValue("4");
      await expect(page.locator(".stale")).toHaveCount(0);
    }
  }
  await speed.press("Home");
  await speed.pressSequentially("999");
  await speed.press("Tab");
  await expect(speed).toHaveAttribute("aria-invalid", "true");
  await page.reload();
  await expect(speed).toHaveValue("4500");
});

test("a draft changes nothing, and one confirmed entry is one step of Undo", async ({ page }) => {
  await open(page, link(MIRROR));
  const feed = field(page, "Feed per rev");
  await type(feed, "12");
  await settled(page);
  expect(await storedJobs(page)).toEqual([]);
  await expect(undo(page)).toBeDisabled();
  await feed.press("Escape");
  await expect(feed).toHaveValue("5");
  for (const text of ["12.5", "7", "0.1234567"]) await enter(feed, text);
  await expect(feed).toHaveValue("0.1234567");
  for (const text of ["7", "12.5", "5"]) {
    await feed.press("ControlOrMeta+z");
    await expect(feed).toHaveValue(text);
  }
  await expect(undo(page)).toBeDisabled();
  await type(feed, "8");
  await page.reload();
  await expect(feed).toHaveValue("5");
});

test("a tap after Enter starts a new number, and does not add to the old one", async ({ page }) => {
  await open(page, link(MIRROR));
  for (const text of ["4", "5"]) {
    await field(page, "Finish wanted").tap();
    await page.keyboard.type(`${text}\n`);
    await expect(field(page, "Finish wanted")).toHaveValue(text);
  }
});

test("a part that is called concave but has no radius is said to be flat", async ({ page }) => {
  await open(page, `${link({ ...MIRROR, part: { diameter_mm: 20 } })}&view=part`);
  await choose(page, "Concave");
  await expect(page.getByRole("alert")).toContainText("the part is cut flat");
  await enter(field(page, "Radius"), "40");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a refused entry holds no other back, and never slips in with one", async ({ page }) => {
  await open(page, `${link(LENS)}&view=part`);
  await enter(field(page, "Part diameter"), "90");
  await expect(button(page, "Keep 20 mm")).toBeVisible();
  await enter(field(page, "A4"), "-1e-9");
  expect((await kept(page)).part).toMatchObject({ diameter_mm: 20, even: [0, -1e-9] });
  await enter(field(page, "Radius"), "-200");
  expect((await kept(page)).part).toMatchObject({ diameter_mm: 20, radius_mm: -200 });
  await expect(button(page, "Export the sag table")).toBeDisabled();
  await button(page, "Use 90 mm").tap();
  expect((await kept(page)).part).toMatchObject({ diameter_mm: 90, radius_mm: -200 });
  await expect(page.locator(".stale")).toHaveCount(0);
});

test("inputs that are valid only together are taken when the last one is in", async ({ page }) => {
  await open(page);
  await chooseProcess(page, "Micro-milling");
  await visit(page, "Tool", "Deflection");
  await enter(field(page, "Feed force"), "2");
  expect(await storedJobs(page)).toEqual([]);
  await enter(field(page, "Normal force"), "3");
  expect((await kept(page)).force).toMatchObject({ feed_n: 2, normal_n: 3 });
});

test("every prefix of a drawing's number is harmless, and its digits and signs stay", async ({
  page,
}) => {
  await open(page, `${link(LENS)}&view=part`);
  const shownNumbers = () =>
    Promise.all(["Radius", "Conic k", "A4", "A6"].map((name) => field(page, name).inputValue()));
  for (const text of ["-2e-5", "0", "0.00002"]) {
    const before = page.url();
    await type(field(page, "A4"), text);
    await expect(page.getByRole("alert")).toHaveCount(0);
    expect(page.url()).toBe(before);
    await field(page, "A4").press("Enter");
    await expect(field(page, "A4")).toHaveValue(text);
  }
  await enter(field(page, "A6"), "-1.234567890123456E-09");
  const terms = ["-0.8", "0.00002", "-1.234567890123456E-09"];
  for (const [side, radius, sign] of [
    ["Concave", "-15", -1],
    ["Concave", "16.50", 1],
    ["Convex", "16.50", -1],
    ["Convex", "-17", 1],
  ]) {
    await choose(page, side);
    await enter(field(page, "Radius"), radius);
    await expect(answer(page, "Shape")).toHaveText(side);
    expect((await kept(page)).part.even).toEqual([0, sign * 2e-5, sign * -1.234567890123456e-9]);
    expect(await shownNumbers()).toEqual([radius, ...terms]);
    await page.reload();
    await expect.poll(shownNumbers).toEqual([radius, ...terms]);
  }
  // Flat must set the confirmed radius aside, and not this refused one.
  await enter(field(page, "Radius"), "-1");
  await choose(page, "Flat");
  expect((await kept(page)).part).toEqual({ diameter_mm: 20 });
  await choose(page, "Convex");
  expect(await shownNumbers()).toEqual(["-17", ...terms]);
  // Another job's drawing must not take this one's signs.
  await choose(page, "Concave");
  await open(page, `${link(LENS)}&view=part`);
  expect(await shownNumbers()).toEqual(["-15", "-0.8", "-1.2e-5", ""]);
});

test("one term of a freeform changes no other", async ({ page }) => {
  await open(page);
  await chooseExample(page, "Aluminium freeform");
  await visit(page, "Part");
  const others = caseIn(page.url()).part.xy.slice(1);
  for (const text of ["0", "-0.001"]) {
    await enter(field(page, "c").first(), text);
    expect((await kept(page)).part.xy.slice(1)).toEqual(others);
  }
});

test("another kind of wear reading sets the confirmed one aside, and not a refused one", async ({
  page,
}) => {
  await open(page, `${link(ZHANG)}&view=wear&step=flank`);
  await enter(field(page, "Entry width"), "40");
  await enter(field(page, "Entry width"), "9999");
  for (const kind of ["thickness", "widths"])
    await page.getByLabel("What you know").selectOption(kind);
  await expect(field(page, "Entry width")).toHaveValue("40");
  expect((await kept(page)).flank_wear.entry_width_um).toBe(40);
});

test("only a real change of shape clears the form correction, and the page says so", async ({
  page,
}) => {
  const part = { ...LENS.part, correction_nm: [0, 5, -5] };
  await open(page, `${link({ ...LENS, part })}&view=part`);
  await enter(field(page, "Conic k"), "-0.80");
  await enter(field(page, "A6"), "0");
  await enter(field(page, "Part diameter"), "20.0");
  await enter(field(page, "Radius"), "-1");
  await field(page, "Radius").press("Escape");
  expect((await kept(page)).part).toEqual(part);
  for (const change of [
    () => enter(field(page, "Conic k"), "-0.7"),
    () => choose(page, "Concave"),
  ]) {
    await change();
    await expect(panel(page, "Answer")).toContainText(
      "The form correction was measured on the old",
    );
    expect((await kept(page)).part.correction_nm).toBeUndefined();
    await undo(page).tap();
    expect((await kept(page)).part).toEqual(part);
  }
});

test("an export takes the entry that is being typed, and waits for one that is refused", async ({
  page,
}) => {
  await open(page, `${link(LENS)}&view=part&step=program`);
  await type(field(page, "Tool number"), "12");
  // An iPad leaves the focus in the field when a button is tapped.
  await button(page, "Download the program").evaluate((button) =>
    button.addEventListener("mousedown", (event) => event.preventDefault()),
  );
  expect(await downloaded(page, "Download the program")).toContain("T12");
  await type(field(page, "Your header"), "(LOT 7)\n(OP 20)");
  expect(await downloaded(page, "Download the program")).toMatch(/LOT 7.*OP 20/s);
  await enter(field(page, "Tool number"), "1x");
  await expect(button(page, "Download the program")).toBeDisabled();
  expect((await storedJobs(page))[0].nc_options.tool_number).toBe(12);

  await visit(page, "Cut");
  await enter(field(page, "Depth of cut"), "1500");
  await button(page, "Save this plot").first().tap();
  await expect(button(page, "CSV data")).toBeDisabled();
  await button(page, "Close").tap();
  await menu(page, "Share this job");
  await expect(field(page, "Link")).toHaveCount(0);
  await button(page, "Close").tap();
  await menu(page, "Setup sheet");
  await expect(button(page, "Print")).toBeDisabled();
  await page.emulateMedia({ media: "print" });
  await expect(panel(page, "Machine settings")).toBeHidden();
  await page.emulateMedia({ media: "screen" });
  await button(page, "Keep the old value").tap();
  await expect(button(page, "Print")).toBeEnabled();
});

test("a tap on Use never applies advice for the value before the entry", async ({ page }) => {
  await open(page, link(MIRROR));
  await unfold(page, "More figures");
  await type(field(page, "Finish wanted"), "2");
  await nextAction(page).tap();
  await settled(page);
  const advised = Number.parseFloat(await answer(page, "Fastest feed").innerText());
  expect([5, advised]).toContain((await kept(page)).cut.feed_um_rev);
});

test("in a dialog, the first Escape takes the draft back and the second closes it", async ({
  page,
}) => {
  await open(page, link(MIRROR));
  await button(page, "Add a measurement").tap();
  await type(field(page, "Measured Sa"), "12");
  await page.keyboard.press("Escape");
  await expect(field(page, "Measured Sa")).toHaveValue("");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await button(page, "Add a measurement").tap();
  await enter(field(page, "Measured Sa"), "4.5");
  await page.keyboard.type("30\n");
  await expect
    .poll(async () => (await kept(page))?.trials)
    .toMatchObject([{ sa_nm: 4.5, sz_nm: 30 }]);
});
