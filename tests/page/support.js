import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";

export { WANG, WANG_PATH, ZHANG } from "../wasm/cases.js";
export { expect };

/** Fails any test in which the page throws, breaks its security policy or asks another host. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    page.on("request", (request) => {
      const url = request.url();
      if (url.startsWith("http") && !url.startsWith(baseURL)) faults.push(url);
    });
    // `fill` enters a whole value at once, which hides what its first digits do.
    Object.getPrototypeOf(page.locator("input")).fill = () => {
      throw new Error("Type key by key, with `enter` or `type`.");
    };
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const PROCESSES = ["Raster fly cutting", "Face fly cutting", "Turning", "Micro-milling"];
export const stored = (name) =>
  readFileSync(new URL(`../fixtures/stored/${name}`, import.meta.url), "utf8");
export const link = (input) => `#case=${encodeURIComponent(JSON.stringify(input))}`;
export const panel = (page, name) => page.getByRole("region", { name, exact: true });
export const field = (page, name) => page.getByRole("textbox", { name, exact: true });
export const button = (page, name) => page.getByRole("button", { name });
export const choose = (scope, name) => scope.getByRole("radio", { name, exact: true }).tap();
export const figure = (scope, label) =>
  scope.locator("dl > div").filter({ hasText: label }).first().locator(".value");
export const answer = (page, label) => figure(panel(page, "Answer"), label);

export async function settled(page) {
  await expect(page.locator("main")).toBeVisible();
  const frames = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 30)));
  // One result can ask for the next, so look twice.
  for (const _ of [1, 2]) {
    await page.evaluate(frames);
    await expect(page.locator('[aria-busy="true"], [data-moving="true"]')).toHaveCount(0);
  }
}

/** Types over what a box holds, key by key, and leaves the text as a draft. */
export async function type(box, text) {
  await box.press("ControlOrMeta+a");
  if (text === "") await box.press("Backspace");
  else await box.pressSequentially(text);
}

/** Types a text and confirms it. Enter would start a new line in a box of several. */
export async function enter(box, text) {
  await type(box, text);
  const hasLines = await box.evaluate((box) => box.tagName === "TEXTAREA");
  await box.press(hasLines ? "Tab" : "Enter");
}

/** Pastes over what a box holds, from the clipboard. */
export async function paste(box, text) {
  await box.page().context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await box.press("ControlOrMeta+a");
  await box.page().evaluate((text) => navigator.clipboard.writeText(text), text);
  await box.press("ControlOrMeta+v");
}

export async function open(page, hash = "") {
  await page.goto(`./${hash}`);
  await settled(page);
}

/** Goes to a view and perhaps a step of it. A phone has its steps in a list. */
export async function visit(page, view, step) {
  const places = (name) => page.getByRole("navigation", { name });
  if (view) await choose(places("Views"), view);
  await settled(page);
  if (!step) return;
  await (page.viewportSize().width < 700 ? pick : choose)(places("Steps"), step);
  await settled(page);
}

/** Chooses an option from whichever list in `scope` has it. */
export function pick(scope, label) {
  const page = scope.page?.() ?? scope;
  const has = page.getByRole("option", { name: label, exact: true });
  return scope.getByRole("combobox").filter({ has }).selectOption({ label });
}

/** Opens the Cut view's lines "Part", "Tool", "More" or "Edge shape", or its "More figures". */
export async function unfold(page, ...names) {
  await settled(page);
  for (const name of names) {
    const title = page.locator("summary, .more-figures").filter({
      hasText: new RegExp(name === "More" ? "^More(:| inputs)" : `^${name}`),
    });
    const isOpen = (title) => title.parentElement.open ?? title.ariaExpanded === "true";
    if (!(await title.evaluate(isOpen))) await title.tap();
    await settled(page);
  }
}

/** Makes a picture of the Cut view the large one, and gives it. */
export async function enlarge(page, name) {
  const title = panel(page, name).getByRole("button", { name, exact: true });
  if (await title.count()) await title.tap();
  await settled(page);
  return panel(page, name);
}

export const nextAction = (page) => page.locator(".next-action");

export const jobButton = (page) => page.getByRole("button", { name: /^Job: / });
const listed = (page, list) => page.getByRole("list", { name: list }).locator("button.job");
export const jobRows = (page) => listed(page, "Your jobs");
export const exampleRows = (page) => listed(page, "Examples");
const called = (page, name) => ({ has: page.getByText(name, { exact: true }) });

/** Opens the list of jobs with all of them on show. */
export async function showJobs(page) {
  await jobButton(page).tap();
  await expect(field(page, "Name")).toBeVisible();
  if (await button(page, /^Show all/).count()) await button(page, /^Show all/).tap();
}

/** Opens an example, by its name or by its place in the list. */
export async function chooseExample(page, which) {
  await jobButton(page).tap();
  const rows = exampleRows(page);
  await (typeof which === "number"
    ? rows.nth(which)
    : rows.filter(called(page, which)).first()
  ).tap();
  await settled(page);
}

export async function chooseJob(page, name) {
  await showJobs(page);
  await jobRows(page).filter(called(page, name)).tap();
  await settled(page);
}

/** Reads every job from the browser's storage, with the last one changed at the end. */
export function storedJobs(page) {
  return page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.startsWith("cusplab.job."))
      .map(([key, text]) => ({ id: key.split(".").at(-1), ...JSON.parse(text) }))
      .sort((one, other) => one.changed - other.changed),
  );
}

export const caseIn = (url) => JSON.parse(new URLSearchParams(url.split("#")[1]).get("case"));

export const chooseFile = (page, label, name, text) =>
  page
    .getByLabel(label, { exact: true })
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });

/** Adds a trial of the present cut, from the Cut view. The first Enter leads on to the Sz. */
export async function addTrial(page, sa) {
  await button(page, "Add a measurement").first().tap();
  await enter(field(page, "Measured Sa"), String(sa));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toHaveCount(0);
}

/** Chooses a process, in the Cut view unless the open view offers the choice too. */
export async function chooseProcess(page, label, example) {
  await settled(page);
  if (!(await button(page, /^Process:/).count())) await visit(page, "Cut");
  await button(page, /^Process:/).tap();
  await button(page.getByRole("dialog"), new RegExp(`^${label}`)).tap();
  if (example) await chooseExample(page, example);
  await settled(page);
}

export async function menu(page, item) {
  await button(page, "Menu").tap();
  await button(page, item).tap();
  await settled(page);
}

/** A canvas's pixels as a number, after checking that it is not blank. */
export async function pixels(scope) {
  const first = scope.locator("canvas").first();
  // A new picture asks only once it has its size, so it can come after the answer.
  await expect(first.locator("xpath=ancestor::*[@aria-busy='true']")).toHaveCount(0);
  const { hash, colours } = await first.evaluate((canvas) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    const values = new Uint32Array(data.buffer);
    const hash = values.reduce((sum, value) => (Math.imul(sum, 31) + value) | 0, 0);
    return { hash, colours: new Set(values).size };
  });
  expect(colours).toBeGreaterThan(20);
  return hash;
}

/** Moves real touch points. Each stroke is `[x0, y0, x1, y1]` in fractions of the element. */
export async function touch(locator, ...strokes) {
  await locator.scrollIntoViewIfNeeded();
  const box = await locator.boundingBox();
  const input = await locator.page().context().newCDPSession(locator.page());
  const send = (type, t) =>
    input.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: (type === "touchEnd" ? [] : strokes).map(([x0, y0, x1, y1], id) => ({
        id,
        x: box.x + box.width * (x0 + (x1 - x0) * t),
        y: box.y + box.height * (y0 + (y1 - y0) * t),
      })),
    });
  await send("touchStart", 0);
  for (let step = 1; step <= 8; step++) await send("touchMove", step / 8);
  // A finger that lifts at speed starts a fling, and Chromium spends the next tap on stopping it.
  await locator.page().waitForTimeout(120);
  await send("touchEnd", 1);
  await settled(locator.page());
}

export async function tapAt(locator, x, y) {
  const { width, height } = await locator.boundingBox();
  await locator.tap({ position: { x: x * width, y: y * height } });
  await settled(locator.page());
}

/** Taps a button, and gives the text of the file that it downloads. */
export async function downloaded(page, name, encoding = "utf8") {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).tap()]);
  return readFileSync(await download.path(), encoding);
}

/** Runs in the page, and gives the first figure and the number of plots that are drawn. */
export const shown = () => {
  const isDrawn = (canvas) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size > 20;
  };
  return [
    document.querySelector(".headline .value")?.textContent,
    [...document.querySelectorAll('.panel:not([aria-busy="true"]) canvas')].filter(isDrawn).length,
  ];
};

/**
 * Leaves the browser's storage as an earlier release would have, and opens the plain address. JSON
 * cannot hold bytes, so in `indexed`, `{ as, bytes }` gives their class and base64.
 */
export async function openWithStorage(page, local, indexed = {}) {
  // This file has the page's origin, and runs none of its code.
  await page.goto("./icon.svg");
  const restore = async ([local, text]) => {
    localStorage.clear();
    Object.assign(localStorage, local);
    const values = JSON.parse(text, (_, value) => {
      if (!value?.as) return value;
      const bytes = Uint8Array.from(atob(value.bytes), (letter) => letter.charCodeAt(0));
      if (value.as === "File") return new File([bytes], value.name, { type: value.type });
      return value.as === "Blob" ? new Blob([bytes]) : bytes;
    });
    const opening = indexedDB.open("cusplab");
    opening.onupgradeneeded = () => opening.result.createObjectStore("work-1");
    await new Promise((done) => opening.addEventListener("success", done));
    const writing = opening.result.transaction("work-1", "readwrite");
    writing.objectStore("work-1").clear();
    for (const [key, value] of Object.entries(values))
      writing.objectStore("work-1").put(value, key);
    await new Promise((done) => writing.addEventListener("complete", done));
  };
  await page.evaluate(restore, [local, JSON.stringify(indexed)]);
  await open(page);
}
