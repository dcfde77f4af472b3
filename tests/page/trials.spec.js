import { simulate, writeSurface } from "#cusplab";
import "../wasm/support.js";
import {
  answer,
  button,
  choose,
  downloaded,
  enter,
  expect,
  field,
  link,
  menu,
  nextAction,
  open,
  panel,
  paste,
  pixels,
  settled,
  test,
  type,
  unfold,
  visit,
  WANG,
} from "./support.js";

const MIRROR = {
  process: "turning",
  tool: { nose_radius_mm: 1 },
  cut: { spindle_rpm: 2000, feed_um_rev: 8, depth_um: 3 },
  target: { sa_nm: 12 },
};
const inTrials = (input) => `${link(input)}&view=trials`;
const number = async (locator) => Number.parseFloat(await locator.innerText());
const rows = (page) => button(page, /^Remove trial/);
const verdict = (page) => panel(page, "Answer").locator(".ruling");

async function addRows(page, table) {
  await paste(page.getByLabel("Table of trials"), table);
  await button(page, "Add these rows").tap();
}

test("from ideal only, through three typed trials, to an applied feed", async ({ page }) => {
  await open(page, link(MIRROR));
  await expect(verdict(page)).toHaveAttribute("data-verdict", "ideal_only");
  await expect(verdict(page)).toContainText("Nothing is measured yet");
  await unfold(page, "More figures");
  const idealFeed = await number(answer(page, "Fastest feed"));
  const idealCurve = await pixels(panel(page, "Roughness against feed"));

  for (const [feed, sa] of [
    ["5", "3,1"],
    ["10", "5.6"],
    ["20", "0.019 µm"],
  ]) {
    await enter(field(page, "Feed per rev"), feed);
    await settled(page);
    await button(page, "Add a measurement").tap();
    await type(field(page, "Measured Sa"), sa);
    await button(page, "Add this trial").tap();
    await expect(page.getByRole("dialog")).toHaveCount(0);
  }
  await expect(verdict(page)).toContainText(/(Misses|Will probably miss) 12.nm.*3 trials/);
  await settled(page);
  expect(await pixels(panel(page, "Roughness against feed"))).not.toBe(idealCurve);

  const advised = await number(answer(page, "Fastest feed"));
  expect(advised).toBeGreaterThan(5);
  expect(advised).toBeLessThan(0.8 * idealFeed);
  await nextAction(page).tap();
  await expect(field(page, "Feed per rev")).toHaveValue(String(advised));
  await expect(verdict(page)).toHaveAttribute("data-verdict", "meets");

  await page.reload();
  await visit(page, "Measure", "Trials");
  await expect(rows(page)).toHaveCount(3);
  await expect(verdict(page)).toHaveAttribute("data-verdict", "meets");
});

test("a pasted table keeps its good rows, and names a bad one and one that disagrees", async ({
  page,
}) => {
  await open(page, inTrials(MIRROR));
  await page.getByText("Paste or open a table").tap();
  await addRows(page, "feed;Ra (nm)\n4;3,1");
  await expect(page.getByRole("alert")).toContainText(/“feed” has no unit/);
  await addRows(page, "feed (µm/rev);Ra (nm)\n4;3,1\n<b>7</b>;4\n10;5,2\n12;90\n14;8\n20;14,5");
  await expect(page.getByText("Added 5 trials.")).toBeVisible();
  await expect(page.getByText(/^Read .*feed \(µm\/rev\).*Ra \(nm\)/)).toBeVisible();
  await expect(page.getByText(/3.*<b>7<\/b>/)).toBeVisible();
  await page.getByText("1 note").tap();
  await expect(panel(page, "Answer")).toContainText(/Trial 3/);
  await expect(page.getByLabel("Table of trials")).toHaveValue(/^feed.*\n\n<b>7<\/b>;4\n*$/);
  await settled(page);
  await button(page, "Remove trial 3").tap();
  await expect(rows(page)).toHaveCount(4);
  await expect(panel(page, "Answer")).not.toContainText(/Trial 3/);
  await button(page, "Undo").tap();
  await expect(rows(page)).toHaveCount(5);
});

test("500 trials are taken, kept through a reload, and the next is refused", async ({ page }) => {
  await open(page, inTrials(MIRROR));
  await page.getByText("Paste or open a table").tap();
  const cuts = Array.from(
    { length: 501 },
    (_, k) => `${4 + k / 30},${3 + (k / 150) ** 2 + (k % 7) / 9}`,
  );
  await addRows(page, ["feed (um/rev),Sa (nm)", ...cuts].join("\n"));
  await expect(page.getByText(/502.*A case holds 500 trials/)).toBeVisible();
  await expect(verdict(page)).toContainText("500 trials");
  await expect(page).toHaveURL(/trials%22/);
  await page.reload();
  await expect(verdict(page)).toContainText("500 trials");
});

test("trials and limits are saved under a name, exported, and loaded into another cut", async ({
  page,
}) => {
  const trials = [5, 10, 20].map((feed_um_rev) => ({
    cut: { ...MIRROR.cut, feed_um_rev },
    sa_nm: feed_um_rev / 2,
  }));
  await open(page, inTrials({ ...MIRROR, trials, limits: { max_chip_thickness_um: 0.5 } }));
  await button(page, "Save or load trials and limits").tap();
  await enter(field(page, "Name"), "6061 on lathe 2");
  await button(page, "Save its trials and limits").tap();
  expect(JSON.parse(await downloaded(page, "Export all")).trial_sets[0].name).toBe(
    "6061 on lathe 2",
  );
  await page.keyboard.press("Escape");

  await open(page, inTrials({ ...MIRROR, cut: { ...MIRROR.cut, feed_um_rev: 6 } }));
  await expect(verdict(page)).toHaveAttribute("data-verdict", "ideal_only");
  await button(page, "Save or load trials and limits").tap();
  await button(page, "Load 6061 on lathe 2").tap();
  await expect(rows(page)).toHaveCount(3);
  await expect(field(page, "Feed per rev")).toHaveValue("6");
  await unfold(page, "More figures");
  await expect(panel(page, "Answer")).toContainText("A faster feed would make the chip too thick.");

  const material = page.getByLabel("Material").locator("option:checked");
  await visit(page, "Cut");
  await expect(material).toHaveText("6061 on lathe 2");
  await visit(page, "Measure", "Trials");
  await button(page, "Remove trial 3").tap();
  await visit(page, "Cut");
  await expect(material).toHaveText("Unnamed, 2 trials");
  await page.getByLabel("Material").selectOption({ label: "6061 on lathe 2" });
  await expect(verdict(page)).toContainText("3 trials");
});

test("pasted rows and the sheet's job name last to the next visit", async ({ page }) => {
  await open(page, inTrials(MIRROR));
  await page.getByText("Paste or open a table").tap();
  await enter(page.getByLabel("Table of trials"), "feed (µm/rev);Ra (nm)\n4;3,1");
  await menu(page, "Setup sheet");
  await enter(field(page, "Job"), "Mirror 12");
  await settled(page);
  await page.reload();
  await expect(field(page, "Job")).toHaveValue("Mirror 12");
  await visit(page, "Measure", "Trials");
  await expect(page.getByLabel("Table of trials")).toHaveValue(/4;3,1$/);
});

test("an analysed file becomes a trial of the cut", async ({ page }) => {
  const real = simulate({ ...WANG, shift_ratio: 0.5 }, { nx: 300, ny: 300, dx_um: 4, dy_um: 4 });
  await open(page, `${link(WANG)}&view=measured`);
  const buffer = Buffer.from(writeSurface(real, "x3p"));
  await page
    .getByLabel("Open a file")
    .setInputFiles({ name: "part.x3p", mimeType: "application/zip", buffer });
  await choose(page.getByRole("navigation", { name: "Steps" }), "Analyse");
  await settled(page);
  const measured = await number(answer(page, "Sa"));
  await button(page, "Add as a trial of this cut").tap();
  expect(Number(await field(page, "Measured Sa").inputValue()) / measured).toBeCloseTo(1, 1);
  await button(page, "Add this trial").tap();
  await visit(page, "Measure", "Trials");
  await expect(rows(page)).toHaveCount(1);
  expect(await number(answer(page, "Expected finish"))).toBeGreaterThan(0.7 * measured);
});

test("a trial waits for an Sz that was refused", async ({ page }) => {
  await open(page);
  await button(page, "Add a measurement").tap();
  const boxes = page.getByRole("dialog").getByRole("textbox");
  await type(boxes.first(), "300");
  await type(boxes.last(), "1,500");
  await boxes.last().press("Enter");
  await expect(page.getByRole("dialog")).toContainText("An entry was refused");
});
