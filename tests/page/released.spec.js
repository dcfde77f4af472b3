// Each fixture here was written by the page of the second release (56db03f), and must never change.
// With a fixture's data comes what that release showed for it. A later page may show more, but no less.

import {
  answer,
  button,
  caseIn,
  chooseFile,
  chooseJob,
  chooseProcess,
  downloaded,
  enlarge,
  expect,
  field,
  menu,
  open,
  openWithStorage,
  panel,
  pick,
  settled,
  stored,
  storedJobs,
  test,
  unfold,
  visit,
} from "./support.js";

const WORK_FILE = "work-file-v1.json";
const STORAGE = JSON.parse(stored(WORK_FILE)).stored;
const KEPT_FILES = JSON.parse(stored("kept-files-v1.json"));
const LIBRARY = stored("library-v2-exported.json");
const LINKS = JSON.parse(stored("links-v1-views.json"));

const linkTo = (places, end) => places.find(({ link }) => link.endsWith(end)).link;

/**
 * Lists what the open view shows: the names of its panels, its headings, its text boxes with their
 * text, and the labels of its answer. `withResults` adds the answer's values and the user's choices.
 */
async function contentOf(page, withResults = false) {
  await settled(page);
  return page.evaluate((withResults) => {
    const all = (selector) => [...document.querySelectorAll(`main ${selector}`)];
    const words = (element) => element.textContent.replace(/\s+/g, " ").trim();
    const nameOf = (box) => box.ariaLabel ?? words(box.labels[0]);
    // A finish was labelled with its parameter, which now follows its unit.
    const labelOf = (row) => words(row.querySelector(".figure > small") ?? row.querySelector("dt"));
    const found = [
      ...all("section[aria-label]").map(({ ariaLabel }) => ariaLabel),
      ...all(":is(h2, .choice > p)").map(words),
      ...all(":is(input[type=text], textarea)")
        .filter((box) => !box.closest("details:not([open])"))
        // That release rounded a long number to six digits.
        .flatMap((box) =>
          [box.value, Number(Number(box.value).toPrecision(6))].map(
            (value) => `${nameOf(box)}: ${value}`,
          ),
        ),
      ...all(".headline > div").map(labelOf),
    ];
    const results = [
      ...all(".headline > div").map(
        (row) => `${labelOf(row)} = ${words(row.querySelector(".value"))}`,
      ),
      ...all(":checked").map((choice) => `Chosen: ${words(choice.labels?.[0] ?? choice)}`),
      ...all(":is(.guide, .question p, .rulers button, tbody tr)").map(words),
    ];
    return [...new Set(withResults ? [...found, ...results] : found)].filter(Boolean);
  }, withResults);
}

/** Pairs the words of that release with today's, for what has been reworded since. */
const REWORDED = [
  [/^Roughness against$/, "Roughness against feed"],
  [/^Target Sa/, "Finish wanted"],
  [/ \(fresh [\d.]+\)/, ""],
  [/^Chip cut (\w)(\w+)/, (_, first, rest) => `${first.toUpperCase()}${rest} for the chips`],
  ["Ridge cut step", "Step for the ridges"],
  ["Tool turned", "Tool turned by"],
  ["Best probing cut for", "Best test cut to read"],
  ["What the limits are held to", "Values checked against your limits"],
  ["Pass jitter", "Scatter of pass time"],
  [/^Seed/, "Random seed"],
  ["Least window", "Arc needed"],
  ["Least clearance", "Clearance needed"],
  ["The tool's window", "The arc that cuts"],
  ["Window of tilt", "Allowed tilt"],
  ["Max hollow", "Hollow allowed"],
  [/^Rough (depth|feed)/, "Roughing $1"],
  ["Once set right", "After both changes"],
  ["How the profile lay", "Position of the profile"],
  ["Its angle", "Angle of the force"],
  ["In the case", "In this job"],
  ["At diameter", "Working diameter"],
  ["with the filter's ends", "with the filter's ends included"],
  [/^Chosen: Across$/, "Chosen: Across the feed"],
  // These two are corrected. A filtered profile is measured from the filter's mean line.
  ["Ra = 6.25 nm", "Ra = 6.26 nm"],
  ["Rq = 6.97 nm", "Rq = 6.98 nm"],
];

/** Matches the paragraphs of advice that have been written anew. None holds any of the user's data. */
const REWRITTEN =
  /^(A dynamometer's|A measured profile:|A notch in|A profile across|One cut to|Open an SEM|Sections across|The log is kept|The nose's outline)/;

const inTodaysWords = (item) =>
  REWORDED.reduce((text, [then, now]) => text.replace(then, now), item);

/** Expects at least what the release showed at this place. */
async function expectShown(page, { link, shows }, withResults) {
  await settled(page);
  // The answer and the job's form now keep some of their content a tap away.
  for (const name of ["More figures", "Part", "Tool", "More"]) {
    const title = name === "More figures" ? ".more-figures" : ".case-form";
    if (await page.locator(title).count()) await unfold(page, name);
  }
  if (await page.locator(".stage").count()) await pick(await enlarge(page, "Surface"), "Profile");
  const missing = async () => {
    const content = await contentOf(page, withResults);
    return shows
      .map(inTodaysWords)
      .filter((item) => !content.includes(item) && !REWRITTEN.test(item));
  };
  await expect.poll(missing, decodeURIComponent(link)).toEqual([]);
}

/** Opens the page for a user of that release who left off at this link, with these files open. */
const resume = (page, link) =>
  openWithStorage(page, { "cusplab.last-address": link }, KEPT_FILES.indexed);

const withVersion = (input) => ({ version: 1, ...input });

/** The library's tools and sets stay as they were, and each of its cases is a job of that name. */
async function expectLibrary(page) {
  const library = JSON.parse(LIBRARY);
  expect(JSON.parse(await downloaded(page, "Export all"))).toEqual({ ...library, cases: [] });
  await button(page, "Close").tap();
  for (const { name, case: input } of library.cases) {
    await chooseJob(page, name);
    await expect.poll(() => caseIn(page.url())).toEqual(input);
  }
}

/** Looks for every kept case and earlier case, the library, the wear log and the program's options. */
async function expectWork(page) {
  const expectCase = (input) => expect.poll(() => caseIn(page.url())).toEqual(withVersion(input));
  await expect(panel(page, "Readings")).toContainText("After the first batch");
  await expectCase(caseIn(STORAGE["cusplab.last-address"]));
  const earlier = JSON.parse(STORAGE["cusplab.earlier-cases"]).cases;
  for (const [process, label] of [
    ["turning", "Turning"],
    ["face_cut", "Face fly cutting"],
    ["micro_mill", "Micro-milling"],
    ["fly_cut", "Raster fly cutting"],
  ]) {
    await chooseProcess(page, label);
    await expectCase(JSON.parse(STORAGE[`cusplab.case.${process}`]));
    await chooseJob(page, `${label}, earlier case`);
    await expectCase(earlier.find((input) => input.process === process));
  }
  await menu(page, "Saved tools and trials");
  await expectLibrary(page);
  const jobs = await storedJobs(page);
  expect(jobs).toHaveLength(4 + earlier.length + JSON.parse(LIBRARY).cases.length);
  for (const job of jobs) expect(job.nc_options).toEqual({ header: "(FIXTURE 7)" });
  await open(page, linkTo(LINKS, "view=strategy&step=program"));
  await expect(panel(page, "Program")).toContainText("(FIXTURE 7)");
}

test("the cases, the library and the log that the second release kept open whole", async ({
  page,
}) => {
  await openWithStorage(page, STORAGE);
  await page.reload();
  await expectWork(page);
});

test("version 1 of the work file opens whole, and adds nothing a second time", async ({ page }) => {
  await open(page);
  await menu(page, "Keep or move your work");
  for (const outcome of [/added \d+ jobs/, /already had \d+ jobs/]) {
    await chooseFile(page, "Bring work in", WORK_FILE, stored(WORK_FILE));
    await expect(page.getByText(outcome)).toBeVisible();
  }
  await button(page, "Close").tap();
  await expectWork(page);
});

test("an exported library of version 2 imports whole", async ({ page }) => {
  await open(page);
  await menu(page, "Saved tools and trials");
  await chooseFile(page, "Import", "library.json", LIBRARY);
  await expect(button(page, /^Load /)).toBeVisible();
  await expectLibrary(page);
});

test("all that the first release stored is in the list", async ({ page }) => {
  const [shared] = stored("links-v1.txt").trim().split("\n");
  const library = JSON.parse(stored("library-v1.json"));
  await openWithStorage(page, {
    "cusplab.last-address": shared,
    "cusplab.library": stored("library-v1.json"),
    "cusplab.nc-options": stored("nc-options-v1.json"),
  });
  await expect(page.getByRole("radio", { name: "Shift", exact: true })).toBeChecked();
  await expect(panel(page, "Comparison")).toContainText("Step");
  const jobs = await storedJobs(page);
  expect(jobs.at(-1).case).toEqual(caseIn(shared));
  expect(jobs.at(-1).nc_options).toEqual(JSON.parse(stored("nc-options-v1.json")).options);
  for (const entry of library.cases) expect(jobs).toContainEqual(expect.objectContaining(entry));
  await menu(page, "Saved tools and trials");
  const exported = JSON.parse(await downloaded(page, "Export all"));
  expect(exported).toEqual({ version: 2, cases: [], tools: library.tools, trial_sets: [] });
});

test("old work stays where it was until storage has room for its jobs", async ({ page }) => {
  await page.addInitScript(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, text) {
      if (key.startsWith("cusplab.job.") && !sessionStorage.hasRoom) throw new DOMException("full");
      setItem.call(this, key, text);
    };
  });
  page.on("dialog", (dialog) => dialog.accept());
  await openWithStorage(page, STORAGE);
  await expect(page.getByText("storage is full or blocked")).toBeVisible();
  await chooseJob(page, "Turning, earlier case");
  expect(await page.evaluate(() => ({ ...localStorage }))).toEqual(STORAGE);
  await page.evaluate(() => Object.assign(sessionStorage, { hasRoom: true }));
  await open(page);
  await expectWork(page);
});

test("the files, filters and rulers that the second release kept open whole", async ({ page }) => {
  for (const place of KEPT_FILES.places) {
    await resume(page, place.link);
    await expectShown(page, place, true);
  }
  // These two are out of sight until the user asks for them.
  await resume(page, linkTo(KEPT_FILES.places, "view=trials"));
  await page.reload();
  await page.getByText("Paste or open a table").tap();
  await expect(field(page, "Table of trials")).toHaveValue(/100, 12$/);
  await visit(page, "Tool", "Flank wear");
  await page.getByRole("combobox", { name: "What you know" }).selectOption("land");
  await expect(answer(page, "Wear land")).toHaveText("0.400 µm");
  // The turning files had no case of their own, so they make a job.
  await chooseProcess(page, "Turning");
  await visit(page, "Measure", "Correct the form");
  await expect(answer(page, "X offset")).toBeVisible();
});

test("an example that the second release kept is still known to be made up", async ({ page }) => {
  // That release marked an example only by its name, so the fixture's small file has such a name.
  await resume(page, linkTo(KEPT_FILES.places, "step=analyse"));
  await button(page, "Add as a trial of this cut").tap();
  await expect(page.getByRole("dialog")).toContainText("This surface is made up.");
});

test("every view and step of a released link opens the same content", async ({ page }) => {
  test.slow();
  for (const [k, place] of LINKS.entries()) {
    // Without an open file, some steps look alike. A link to the open job's own case keeps its files.
    const start = place.link.split("&")[0];
    if (!LINKS[k - 1]?.link.startsWith(`${start}&`)) await resume(page, start);
    await page.goto(`./${place.link}`);
    await expectShown(page, place, false);
  }
});
