// Each fixture here was written by the page of the second release (56db03f), and must never change.
// With a fixture's data comes what that release showed for it. A later page may show more, but no less.

import {
  answer,
  button,
  downloaded,
  expect,
  field,
  menu,
  open,
  panel,
  restoreFiles,
  settled,
  stored,
  test,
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
    const found = [
      ...all("section[aria-label]").map(({ ariaLabel }) => ariaLabel),
      ...all("h2").map(words),
      ...all(":is(input[type=text], textarea)")
        .filter((box) => !box.closest("details:not([open])"))
        .map((box) => `${nameOf(box)}: ${box.value}`),
      ...all(".headline dt").map(words),
    ];
    const results = [
      ...all(".headline > div").map((row) =>
        [...row.querySelectorAll("dt, .value")].map(words).join(" = "),
      ),
      ...all(":checked").map((choice) => `Chosen: ${words(choice.labels?.[0] ?? choice)}`),
      ...all(":is(.guide, .question p, .rulers button, tbody tr)").map(words),
    ];
    return [...new Set(withResults ? [...found, ...results] : found)].filter(Boolean);
  }, withResults);
}

/** Follows each link, and expects at least what the release showed there. */
async function expectShown(page, places, withResults) {
  for (const { link, shows } of places) {
    await page.goto(`./${link}`);
    const missing = async () => {
      const content = await contentOf(page, withResults);
      return shows.filter((item) => !content.includes(item));
    };
    await expect.poll(missing, decodeURIComponent(link)).toEqual([]);
  }
}

async function expectLibrary(page) {
  expect(JSON.parse(await downloaded(page, "Export all"))).toEqual(JSON.parse(LIBRARY));
  await button(page, "Close").tap();
}

const withoutVersion = ({ version: _, ...input }) => input;
const caseIn = (link) =>
  withoutVersion(JSON.parse(decodeURIComponent(/#case=([^&]*)/.exec(link)[1])));

/** Looks for every kept case and earlier case, the library, the wear log and the program's options. */
async function expectWork(page) {
  const expectCase = (input) =>
    expect.poll(() => caseIn(page.url())).toEqual(withoutVersion(input));
  await expect(panel(page, "Readings")).toContainText("After the first batch");
  await expectCase(caseIn(STORAGE["cusplab.last-address"]));
  await menu(page, "Saved cases and tools");
  await expectLibrary(page);
  const earlier = JSON.parse(STORAGE["cusplab.earlier-cases"]).cases;
  for (const [process, label] of [
    ["turning", "Turning"],
    ["face_cut", "Face fly cutting"],
    ["micro_mill", "Micro-milling"],
    ["fly_cut", "Raster fly cutting"],
  ]) {
    await button(page, /^Process:/).tap();
    await button(page.getByRole("dialog"), new RegExp(`^${label}`)).tap();
    await expectCase(JSON.parse(STORAGE[`cusplab.case.${process}`]));
    const own = earlier.find((input) => input.process === process);
    await page.getByRole("combobox", { name: "Example" }).selectOption(JSON.stringify(own));
    await expectCase(own);
  }
  await open(page, linkTo(LINKS, "view=strategy&step=program"));
  await expect(panel(page, "Program")).toContainText("(FIXTURE 7)");
}

test("the cases, the library and the log that the second release kept open whole", async ({
  page,
}) => {
  await open(page);
  await page.evaluate((storage) => Object.assign(localStorage, storage), STORAGE);
  await open(page);
  await expectWork(page);
});

test("version 1 of the work file opens whole", async ({ page }) => {
  await open(page);
  await menu(page, "Keep or move your work");
  const file = {
    name: WORK_FILE,
    mimeType: "application/json",
    buffer: Buffer.from(stored(WORK_FILE)),
  };
  await page.getByLabel("Bring work in").setInputFiles(file);
  await expectWork(page);
});

test("an exported library of version 2 imports whole", async ({ page }) => {
  await open(page);
  await menu(page, "Saved cases and tools");
  const file = { name: "library.json", mimeType: "application/json", buffer: Buffer.from(LIBRARY) };
  await page.getByLabel("Import").setInputFiles(file);
  await expect(button(page, /^Load /)).toBeVisible();
  await expectLibrary(page);
});

test("the files, filters and rulers that the second release kept open whole", async ({ page }) => {
  await open(page);
  await restoreFiles(page, KEPT_FILES.indexed);
  await expectShown(page, KEPT_FILES.places, true);
  // These two are out of sight until the user asks for them.
  await open(page, linkTo(KEPT_FILES.places, "view=trials"));
  await page.getByText("Paste or open a table").tap();
  await expect(field(page, "Table of trials")).toHaveValue(/100, 12$/);
  await visit(page, "Tool wear", "2 Flank");
  await page.getByRole("combobox", { name: "What you know" }).selectOption("land");
  await expect(answer(page, "Wear land")).toHaveText("0.400 µm");
});

test("an example that the second release kept is still known to be made up", async ({ page }) => {
  // That release marked an example only by its name, so the fixture's small file has such a name.
  await open(page);
  await restoreFiles(page, KEPT_FILES.indexed);
  await open(page, linkTo(KEPT_FILES.places, "step=analyse"));
  await button(page, "Add as a trial of this cut").tap();
  await expect(page.getByRole("dialog")).toContainText("This surface is made up.");
});

test("every view and step of a released link opens the same content", async ({ page }) => {
  // Without an open file, some steps of the Measured view look alike.
  await open(page);
  await restoreFiles(page, KEPT_FILES.indexed);
  await expectShown(page, LINKS, false);
});
