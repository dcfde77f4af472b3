// Nothing that the user opens writes over a job, and nothing drops a trial.

import {
  addTrial,
  answer,
  button,
  chooseExample,
  chooseFile,
  chooseJob,
  chooseProcess,
  downloaded,
  enter,
  expect,
  field,
  jobButton,
  jobRows,
  link,
  menu,
  open,
  openWithStorage,
  panel,
  paste,
  pixels,
  settled,
  showJobs,
  stored,
  storedJobs,
  test,
  visit,
  ZHANG,
} from "./support.js";

const MIRROR = {
  process: "turning",
  tool: { nose_radius_mm: 1 },
  cut: { spindle_rpm: 2000, feed_um_rev: 8, depth_um: 3 },
  part: { diameter_mm: 40 },
};
const PROFILE = "x (um),z (nm)\n0,2\n1,-2\n2,2\n3,-2\n4,2\n5,-2\n";
const names = async (page) => (await storedJobs(page)).map(({ name }) => name);
const measured = ({ case: input }) => (input.trials ?? []).map(({ sa_nm }) => sa_nm);
const jobCalled = async (page, name) => (await storedJobs(page)).find((job) => job.name === name);
const close = (page) => button(page, "Close").tap();

async function rename(page, name) {
  await showJobs(page);
  await enter(field(page, "Name"), name);
  await close(page);
}

/** Starts with the user's own job, “Mine”, which has one trial. */
async function startOwnJob(page) {
  await open(page, link(MIRROR));
  await addTrial(page, 5);
  await rename(page, "Mine");
  return jobCalled(page, "Mine");
}

async function openProfile(page, name) {
  await visit(page, "Measure", "Surface file");
  await chooseFile(page, "Open a file", name, PROFILE);
  await expect(page.getByText(`Open: ${name}`)).toBeVisible();
  await settled(page);
}

test("a link, examples, a lesson, a file and a process each leave the user's job alone", async ({
  page,
}) => {
  test.slow();
  const own = await startOwnJob(page);
  const edit = () => enter(field(page, "Depth of cut"), "2.25");
  await open(page, `${link(MIRROR)}&name=Lot+7+%26+8`);
  await edit();
  for (let count = 0; count < 13; count++) {
    await chooseExample(page, count % 2);
    await edit();
  }
  await chooseExample(page, 2);
  await visit(page, "Learn");
  await page.getByRole("radio", { name: /^1 / }).tap();
  await page.locator(".lesson button").first().tap();
  await button(page, "Open in the calculator").tap();
  await edit();
  await showJobs(page);
  await chooseFile(page, "Open a job's file", "Sent.json", JSON.stringify(MIRROR));
  await expect(field(page, "Name")).toHaveValue("Sent");
  await close(page);
  await edit();
  await chooseProcess(page, "Face fly cutting");
  await edit();
  await page.reload();
  expect(await jobCalled(page, "Mine")).toEqual(own);
  expect(new Set(await names(page)).size).toBe(18);
  expect(await names(page)).toContain("Lot 7 & 8, from a link");
  await chooseJob(page, "Mine");
  await expect(field(page, "Depth of cut")).toHaveValue("3");
});

test("a job is renamed, copied, searched and deleted, and Undo takes each back", async ({
  page,
}) => {
  await startOwnJob(page);
  await openProfile(page, "lot 1.csv");
  await rename(page, "<b>Spiegel Ø40</b>");
  await showJobs(page);
  await button(page, "Copy <b>Spiegel Ø40</b>").tap();
  await expect(jobRows(page)).toHaveCount(2);
  await page.getByRole("searchbox").pressSequentially("(2) spiegel");
  await expect(jobRows(page)).toHaveText([/^<b>Spiegel Ø40<\/b> \(2\) Turning · 1 trial/]);
  await jobRows(page).tap();
  await expect(page.getByText("Open: lot 1.csv")).toBeVisible();
  await showJobs(page);
  await button(page, /^Delete .*\(2\)/).tap();
  await expect(page.getByRole("dialog")).toContainText("is deleted, with its 1 trial");
  expect(await names(page)).toEqual(["<b>Spiegel Ø40</b>"]);
  await button(page.getByRole("dialog"), "Undo").tap();
  await close(page);
  await expect(jobButton(page)).toContainText("(2)");
  await expect(page.getByText("Open: lot 1.csv")).toBeVisible();
  // These take back the opening of the copy, the copy and the name.
  for (const _ of [1, 2, 3]) await button(page, "Undo").tap();
  expect(await names(page)).toEqual(["Mine"]);
  for (const _ of [1, 2, 3]) await button(page, "Redo").tap();
  await settled(page);
  await page.reload();
  await expect(jobButton(page)).toContainText("(2)");
  await expect(page.getByText("Open: lot 1.csv")).toBeVisible();
});

test("Back returns to the job before, and a job that was only named is resumed", async ({
  page,
}) => {
  await open(page);
  const first = await jobButton(page).textContent();
  await chooseExample(page, 1);
  await enter(field(page, "Step"), "11");
  await page.goBack();
  await expect(jobButton(page)).toHaveText(first);
  await page.goForward();
  await expect(field(page, "Step")).toHaveValue("11");
  await open(page, link(MIRROR));
  await rename(page, "Named");
  await chooseExample(page, 1);
  await open(page);
  await expect(jobButton(page)).toHaveText("Named");
});

test("the reload that brings this release goes on with the user's own job", async ({ page }) => {
  await openWithStorage(page, { "cusplab.last-address": link(MIRROR) });
  // The earlier release marked its entries of the browser's history in this way.
  await page.evaluate(() => history.replaceState({ visit: 0.5, view: "cut" }, ""));
  await page.reload();
  await enter(field(page, "Depth of cut"), "4");
  expect(await names(page)).toEqual(["Turning, last case"]);
});

test("a second tap on Delete hits no other job", async ({ page }) => {
  await startOwnJob(page);
  await showJobs(page);
  for (const _ of [1, 2]) await button(page, /^Copy Mine$/).tap();
  const { x, y } = await button(page, /^Delete/)
    .first()
    .boundingBox();
  await page.touchscreen.tap(x + 20, y + 20);
  await page.touchscreen.tap(x + 20, y + 20);
  expect(await names(page)).toEqual(expect.arrayContaining(["Mine", "Mine (2)"]));
  await expect(jobRows(page)).toHaveCount(3);
});

test("no example is offered over the user's own file, and a new file says what it replaced", async ({
  page,
}) => {
  await startOwnJob(page);
  await openProfile(page, "lot 1.csv");
  await expect(button(page, "Try an example")).toHaveCount(0);
  await openProfile(page, "lot 2.csv");
  await expect(page.getByText("in place of lot 1.csv")).toBeVisible();
  await button(page, "Undo").tap();
  await expect(page.getByText("Open: lot 1.csv")).toBeVisible();
  await visit(page, "Measure", "Correct the form");
  await paste(field(page, "Profile of the part"), PROFILE);
  await expect(button(page, "Try an example")).toHaveCount(0);
});

test("a tab whose change was not stored keeps it apart from another tab's", async ({
  page,
  context,
}) => {
  await startOwnJob(page);
  const other = await context.newPage();
  await open(other);
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, text) {
      if (key.endsWith(history.state.job) && /"name":"Mine",/.test(text))
        throw new DOMException("full");
      setItem.call(this, key, text);
    };
  });
  await addTrial(page, 6);
  await addTrial(other, 7);
  await expect(panel(page, "Answer")).toContainText("so they are in “Mine (2)”");
  expect((await storedJobs(page)).map(measured)).toEqual([
    [5, 6],
    [5, 7],
  ]);
  await showJobs(other);
  await button(other, "Delete Mine (2)").tap();
  await expect(panel(page, "Answer")).toContainText("Another tab deleted this job");
});

test("a job keeps its own measurement and NC options, and they move with all the work", async ({
  page,
  browser,
  baseURL,
}) => {
  await startOwnJob(page);
  await openProfile(page, "lot 1.csv");
  await visit(page, "Program", "NC program");
  await enter(field(page, "Tool number"), "7");
  await chooseExample(page, "Acrylic asphere");
  await expect(field(page, "Tool number")).toHaveValue("");
  await enter(field(page, "Tool number"), "9");
  await button(page, "Start new jobs with these options").tap();
  await visit(page, "Measure", "Surface file");
  await expect(page.getByText("Open: lot 1.csv")).toHaveCount(0);
  await chooseProcess(page, "Raster fly cutting");
  await visit(page, "Tool", "Chip image");
  await button(page, "See it on a drawn chip").tap();
  await expect(panel(page, "Image")).toBeVisible();
  await menu(page, "Keep or move your work");
  const file = await downloaded(page, "Save all my work");

  const other = await (await browser.newContext({ baseURL, hasTouch: true })).newPage();
  await open(other, link(MIRROR));
  await addTrial(other, 6);
  await rename(other, "Mine");
  await menu(other, "Keep or move your work");
  for (const outcome of ["added 3 jobs", "already had 3 jobs"]) {
    await chooseFile(other, "Bring work in", "work.json", file);
    await expect(other.getByText(outcome)).toBeVisible();
  }
  await other.reload();
  await expect(panel(other, "Image")).toBeVisible();
  expect(measured(await jobCalled(other, "Mine"))).toEqual([6]);
  expect(measured(await jobCalled(other, "Mine (2)"))).toEqual([5]);
  await chooseJob(other, "Mine (2)");
  await visit(other, "Measure", "Analyse");
  await expect(answer(other, "Ra")).toHaveText(/^1\.\d+ nm/);
  await visit(other, "Program", "NC program");
  await expect(field(other, "Tool number")).toHaveValue("7");
  await open(other, `${link(MIRROR)}&view=part&step=program`);
  await expect(field(other, "Tool number")).toHaveValue("9");
  await other.context().close();
});

test("version 2 of the work file opens whole, and a damaged one adds nothing", async ({ page }) => {
  const text = stored("work-file-v2.json");
  await open(page);
  await showJobs(page);
  for (const [broken, cause] of [
    [text.slice(0, 900), "not whole JSON"],
    [text.replace('"bytes":"eCAo', '"bytes":"*CAo'), "A measurement or an image in it is damaged"],
    [text.replace('"version": 2', '"version": 3'), "newer Cusplab"],
  ]) {
    await chooseFile(page, "Open a job's file", "work.json", broken);
    await expect(page.getByRole("alert")).toContainText(cause);
  }
  expect(await storedJobs(page)).toEqual([]);
  await chooseFile(page, "Open a job's file", "work.json", Buffer.from(`\ufeff${text}`, "utf16le"));
  await expect(field(page, "Name")).toHaveValue("Mould Ø20, lot 7");
  await page.reload();
  const key = "cusplab.job.kw2ej46c0rr9";
  expect(await page.evaluate((key) => JSON.parse(localStorage[key]), key)).toEqual(
    JSON.parse(JSON.parse(text).stored[key]),
  );
  await expect(page.getByText("Open: lot 7.csv")).toBeVisible();
  await visit(page, "Measure", "Vibration");
  await expect(page.getByText("Showing trace.csv")).toBeVisible();
  await pixels(panel(page, "Spectrum by length"));
  await visit(page, "Part");
  await expect(field(page, "A4")).toHaveValue("-0.0000110");
  await expect(answer(page, "Shape")).toHaveText("Concave");
});

test("a material, a set and Back to before keep the job's trials", async ({ page }) => {
  const set = { name: "Ge", case: { ...MIRROR, trials: [{ sa_nm: 9 }] } };
  await openWithStorage(page, {
    "cusplab.library": JSON.stringify({ version: 2, trial_sets: [set] }),
  });
  await startOwnJob(page);
  await menu(page, "Compare before and after");
  await enter(field(page, "Feed per rev"), "12");
  await addTrial(page, 7);
  // The new answer moves the button, and a tap that comes meanwhile misses it.
  await settled(page);
  await button(page, "Back to before").tap();
  await expect(field(page, "Feed per rev")).toHaveValue("8");
  expect(measured(await jobCalled(page, "Mine"))).toEqual([5, 7]);

  await page.getByLabel("Material").selectOption({ label: "Ge" });
  await button(page, /^No, use them in a copy/).tap();
  await expect(jobButton(page)).toHaveText("Mine, Ge");
  expect((await storedJobs(page)).map(measured)).toEqual([[5, 7], [9]]);
  // The pinned case is of the other job, so it must not be written into this one.
  await enter(field(page, "Feed per rev"), "11");
  await button(page, "Back to before").tap();
  expect((await jobCalled(page, "Mine, Ge")).case.cut.feed_um_rev).toBe(11);

  await chooseJob(page, "Mine");
  await visit(page, "Measure", "Trials");
  await button(page, "Save or load trials and limits").tap();
  await button(page, "Load Ge").tap();
  await button(page, /^Yes, add them/).tap();
  expect(measured(await jobCalled(page, "Mine"))).toEqual([5, 7, 9]);
  await visit(page, "Cut");
  await expect(page.getByLabel("Material").locator("option:checked")).toHaveText("Ge, and 2 more");
});

test("a trial from a link stays a record of its own cut", async ({ page }) => {
  await open(page, `${link({ ...MIRROR, trials: [{ ra_nm: 5 }] })}&view=trials`);
  const row = page.getByRole("row").filter({ has: button(page, "Remove trial 1") });
  await enter(field(page, "Feed per rev"), "20");
  await settled(page);
  const [trial] = (await storedJobs(page))[0].case.trials;
  expect(trial).toMatchObject({ ra_nm: 5, cut: MIRROR.cut, tool: MIRROR.tool });
  await expect(row.getByRole("cell", { name: /^8(\.0+)?$/ })).toBeVisible();
});

test("two tabs on one job keep each other's trials, even if one hears of no change", async ({
  page,
  context,
}) => {
  await startOwnJob(page);
  const other = await context.newPage();
  await other.addInitScript(() =>
    addEventListener("storage", (event) => event.stopImmediatePropagation()),
  );
  await open(other);
  await enter(field(page, "Depth of cut"), "4");
  await addTrial(page, 6);
  await expect.poll(async () => measured(await jobCalled(other, "Mine"))).toEqual([5, 6]);
  await enter(field(other, "Feed per rev"), "9");
  await addTrial(other, 7);
  await expect(field(page, "Feed per rev")).toHaveValue("9");
  await expect(button(page, "Undo")).toBeDisabled();
  const [job] = await storedJobs(other);
  expect([measured(job), job.case.cut]).toEqual([
    [5, 6, 7],
    { ...MIRROR.cut, feed_um_rev: 9, depth_um: 4 },
  ]);
});

test("what a newer release stored is listed, exported and never written over", async ({ page }) => {
  const newer = { ...MIRROR, coolant: "mist", trials: [{ sa_nm: 5 }] };
  const local = {
    "cusplab.case.turning": JSON.stringify(newer),
    "cusplab.job.a": JSON.stringify({ version: 2, name: "Next year's", parts: [] }),
    "cusplab.job.b": '{"version":1,"na',
    "cusplab.job.c": JSON.stringify({ version: 1, name: "Tagged", case: ZHANG, tags: ["x"] }),
  };
  await openWithStorage(page, local);
  await expect(page.getByRole("alert")).toContainText(
    /cannot open your job “Turning, last case”.*coolant/,
  );
  await chooseProcess(page, "Turning");
  await enter(field(page, "Depth of cut"), "4");
  await chooseJob(page, "Tagged");
  await enter(field(page, "Step"), "31");
  await chooseJob(page, "Next year's");
  await expect(page.getByRole("alert")).toContainText("A newer Cusplab saved it");
  const file = JSON.parse(await downloaded(page, "Save Damaged job to a file"));
  expect(file.stored).toEqual({ "cusplab.job.b": local["cusplab.job.b"] });
  const now = await page.evaluate(() => ({ ...localStorage }));
  expect(now["cusplab.job.a"]).toBe(local["cusplab.job.a"]);
  expect(JSON.parse(now["cusplab.job.c"])).toMatchObject({
    tags: ["x"],
    case: { cut: { step_um: 31 } },
  });
  expect(Object.values(now).join()).toContain(JSON.stringify({ version: 1, ...newer }));
});

test("full storage drops no job, says so, offers the export and recovers", async ({ page }) => {
  const own = await startOwnJob(page);
  await chooseExample(page, 1);
  await enter(field(page, "Depth of cut"), "4");
  await page.evaluate(() => {
    for (let [size, k] = [1 << 20, 0]; size >= 1; k++) {
      try {
        localStorage.setItem(`filler ${k}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await chooseExample(page, 0);
  await enter(field(page, "Depth of cut"), "4.5");
  await expect(page.getByText("storage is full or blocked")).toBeVisible();
  const { stored } = JSON.parse(await downloaded(page, "Save all my work"));
  const jobs = Object.keys(stored).filter((key) => key.startsWith("cusplab.job."));
  expect(jobs.map((key) => JSON.parse(stored[key]).case.cut.depth_um).sort()).toEqual([3, 4, 4.5]);
  expect(await jobCalled(page, "Mine")).toEqual(own);
  await showJobs(page);
  await button(page, "Delete Germanium lens").tap();
  await expect(page.getByText("storage is full or blocked")).toHaveCount(0);
  expect((await storedJobs(page)).map((job) => job.case.cut.depth_um)).toEqual([3, 4.5]);
});

test("on an iPad's Home Screen, every export goes to the share sheet", async ({ page }) => {
  await page.addInitScript(() => {
    Object.assign(window, { shared: [], isTapOld: false });
    localStorage.setItem("cusplab.move-offered", "true");
    Object.assign(navigator, {
      standalone: true,
      canShare: () => true,
      share: async ({ files: [file] }) => {
        const isRefused = window.isTapOld;
        window.isTapOld = false;
        if (isRefused) throw new DOMException("No tap", "NotAllowedError");
        window.shared.push(`${file.name} ${file.size > 0}`);
      },
    });
  });
  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await open(page, `${link(MIRROR)}&view=part`);
  await button(page, "Export the sag table").tap();
  await button(page, "Save this plot").tap();
  await button(page, "PNG picture").tap();
  await visit(page, "Program", "NC program");
  await page.evaluate(() => Object.assign(window, { isTapOld: true }).isTapOld);
  await button(page, "Download the program").tap();
  await button(page, "Save or send cusplab.nc").tap();
  await menu(page, "Keep or move your work");
  await button(page, "Save all my work").tap();
  await close(page);
  await menu(page, "Download as one file");
  const files = [
    "sag-table.csv",
    "cusplab-the-part.png",
    "cusplab.nc",
    "cusplab-work.json",
    "cusplab.html",
  ];
  await expect
    .poll(() => page.evaluate(() => window.shared.sort()))
    .toEqual(files.map((name) => `${name} true`).sort());
  expect(downloads).toEqual([]);
});
