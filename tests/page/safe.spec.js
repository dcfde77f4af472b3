import { readFileSync } from "node:fs";
import { simulate, writeSurface } from "#cusplab";
import "../wasm/support.js";
import {
  answer,
  button,
  choose,
  chooseJob,
  chooseProcess,
  downloaded,
  enlarge,
  enter,
  expect,
  field,
  link,
  open,
  openWithStorage,
  panel,
  pixels,
  settled,
  stored,
  tapAt,
  test,
  touch,
  unfold,
  visit,
  WANG,
  ZHANG,
} from "./support.js";

const PHONE = { width: 390, height: 844 };
const values = (page) =>
  panel(page, "Inputs")
    .getByRole("textbox")
    .evaluateAll((boxes) => boxes.map((box) => box.value));
const upload = async (page) => {
  const buffer = Buffer.from(
    writeSurface(simulate(WANG, { nx: 300, ny: 200, dx_um: 4, dy_um: 4 }), "sdf"),
  );
  await page
    .getByLabel("Open a file")
    .setInputFiles({ name: "part.sdf", mimeType: "application/octet-stream", buffer });
  await expect(page.getByText("Open: part.sdf")).toBeVisible();
};
const ruler = (page) => button(page, "End of the ruler");

test("a swipe that starts on a slider or a plot scrolls, and never edits", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await open(page, link(ZHANG));
  const before = await values(page);
  const places = [
    ...(await page.getByRole("slider").all()),
    ...(await page.getByRole("application").all()),
  ];
  expect(places.length).toBe(5);
  for (const [k, place] of places.entries()) {
    await place.evaluate((element) => element.scrollIntoView({ block: "center" }));
    const { width, height } = await place.boundingBox();
    // Every other swipe goes a third as far sideways as up.
    await touch(place, [0.15, 0.5, 0.15 + ((k % 2) * 40) / width, 0.5 - 120 / height]);
    expect(await values(page), `swipe ${k}`).toEqual(before);
  }
  await expect(button(page, "Undo")).toBeDisabled();
  const depth = page.getByRole("slider", { name: "Depth of cut" });
  await depth.evaluate((element) => element.scrollIntoView({ block: "center" }));
  await touch(depth, [0.6, 0.5, 0.3, 0.6]);
  const dragged = await values(page);
  expect(dragged).not.toEqual(before);
  await expect(panel(page, "Chip")).toBeInViewport({ ratio: 0.95 });
  await tapAt(depth, 0.8, 0.5);
  expect(await values(page)).not.toEqual(dragged);
});

test("on a phone, the large picture stays in view with the sliders", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await open(page);
  for (const name of ["Chip", "Roughness against feed"]) {
    const picture = await enlarge(page, name);
    for (const slider of await page.getByRole("slider").all()) {
      await slider.focus();
      await expect(picture).toBeInViewport({ ratio: 0.95 });
      const [own, above] = [await picture.boundingBox(), await slider.boundingBox()];
      expect(above.y + above.height).toBeLessThanOrEqual(own.y);
    }
  }
});

test("the plain address restores each process's last job, the measurement and the wear image", async ({
  page,
  context,
}) => {
  await open(page);
  await chooseProcess(page, "Turning");
  await enter(field(page, "Depth of cut"), "7");
  await settled(page);
  await chooseProcess(page, "Raster fly cutting");
  await enter(field(page, "Step"), "31");
  await visit(page, "Tool", "Chip image");
  await button(page, "See it on a drawn chip").tap();
  await touch(ruler(page), [0.5, 0.5, 0.5, 1.5]);
  const measured = await button(page, /^Use \d/).textContent();
  await visit(page, "Measure", "Surface file");
  await upload(page);
  await visit(page, "Measure", "Analyse");
  await choose(page, "0.25");
  await settled(page);
  const sa = await answer(page, "Sa").textContent();

  const later = await context.newPage();
  await page.close();
  await open(later);
  await expect(field(later, "L filter")).toHaveValue("250");
  await expect(answer(later, "Sa")).toHaveText(sa);
  await visit(later, "Tool", "Chip image");
  await expect(button(later, /^Use \d/)).toHaveText(measured);
  await visit(later, "Cut");
  await expect(field(later, "Step")).toHaveValue("31");
  await chooseProcess(later, "Turning");
  await expect(field(later, "Depth of cut")).toHaveValue("7");
});

test("work that version 1 kept opens whole", async ({ page }) => {
  const { local, indexed, file } = JSON.parse(stored("kept-work-v1.json"));
  indexed["measured file"].blob = { as: "Blob", bytes: btoa(file) };
  await openWithStorage(page, local, indexed);
  await expect(answer(page, "Ra")).toHaveText(/^2.00 nm/);
  await visit(page, "Tool", "Chip image");
  await expect(button(page, /^Use \d/)).toHaveText("Use 50.0 µm");
  await chooseProcess(page, "Turning");
  await visit(page, "Cut");
  await expect(field(page, "Depth of cut")).toHaveValue("7");
  await chooseJob(page, "Turning, earlier case");
  await expect(field(page, "Depth of cut")).toHaveValue("9");
});

test("Back and Forward move between views and steps, and keep the case in hand", async ({
  page,
}) => {
  await open(page);
  await visit(page, "Program", "Shift");
  await enter(field(page, "Shift ratio"), "0.4");
  await settled(page);
  const tab = (name) => page.getByRole("radio", { name, exact: true });
  await page.goBack();
  await expect(tab("Tool path")).toBeChecked();
  await page.goBack();
  await expect(tab("Cut")).toBeChecked();
  await unfold(page, "More");
  await expect(field(page, "Shift ratio")).toHaveValue("0.4");
  await page.reload();
  await expect(field(page, "Shift ratio")).toHaveValue("0.4");
  await page.goForward();
  await expect(tab("Program")).toBeChecked();
  await expect.poll(() => decodeURIComponent(page.url())).toContain('"shift_ratio":0.4');
});

test("Undo covers what is on the screen, and says what it undid", async ({ page }) => {
  await open(page, link(ZHANG));
  await enter(field(page, "Feed rate"), "300");
  await visit(page, "Measure", "Surface file");
  await expect(button(page, "Undo")).toBeDisabled();
  await upload(page);
  await visit(page, "Measure", "Analyse");
  await enter(field(page, "L filter"), "80");
  await button(page, "Undo").tap();
  await expect(field(page, "L filter")).toHaveValue("");
  await expect(page.getByText("Undone: the change of crop, form or filters.")).toBeVisible();
  await button(page, "Redo").tap();
  await expect(field(page, "L filter")).toHaveValue("80");
  await visit(page, "Cut");
  await expect(field(page, "Feed rate")).toHaveValue("300");
  await button(page, "Undo").tap();
  const isOnTop = (said) => {
    const { x, y, width, height } = said.getBoundingClientRect();
    said.style.pointerEvents = "auto";
    return document.elementFromPoint(x + width / 2, y + height / 2) === said;
  };
  expect(await page.getByText(/Undone: Feed rate is 200.mm\/min/).evaluate(isOnTop)).toBe(true);
});

test("one reading of wear never wipes another", async ({ page }) => {
  await open(page, `${link(ZHANG)}&view=wear`);
  await button(page, "Synthetic example").tap();
  for (const name of ["Entry", "Exit", "Length"]) {
    await choose(panel(page, "Image"), name);
    await button(page, /^Use \d/).tap();
    await settled(page);
  }
  await expect(panel(page, "Image")).toContainText("The length is kept");
  await expect(page.locator(".stale")).toHaveCount(0);
  const width = await field(page, "Exit width").inputValue();
  await visit(page, "Tool", "Flank wear");
  await page.getByLabel("What you know").selectOption("length");
  await expect(field(page, "Chip length")).toHaveValue(/\d/);
  await page.getByLabel("What you know").selectOption("widths");
  await expect(field(page, "Exit width")).toHaveValue(width);
  await expect(page.locator(".stale")).toHaveCount(0);
});

test("an iPad that will not promise to keep the work says so, and the work moves", async ({
  page,
  browser,
  baseURL,
}) => {
  await page.addInitScript(() => {
    navigator.standalone = false;
    navigator.storage.persist = async () => false;
  });
  await open(page);
  await enter(field(page, "Step"), "31");
  await expect(page.getByText("clears it after seven days")).toBeVisible();
  await button(page, "Move my work").tap();
  const buffer = Buffer.from(await downloaded(page, "Save all my work"));

  const installed = await (await browser.newContext({ baseURL, hasTouch: true })).newPage();
  await installed.addInitScript(() => {
    navigator.standalone = true;
    navigator.storage.persist = async () => true;
  });
  await open(installed);
  await button(installed, "Move my work").tap();
  await expect(installed.getByText("has promised not to clear it")).toBeVisible();
  const bring = (buffer) =>
    installed
      .getByLabel("Bring work in")
      .setInputFiles({ name: "work.json", mimeType: "application/json", buffer });
  await bring(Buffer.from("[1]"));
  await expect(installed.getByRole("alert")).toContainText("work.json was not brought in");
  await bring(buffer);
  await button(installed, "Close").tap();
  await expect(field(installed, "Step")).toHaveValue("31");
  await installed.context().close();
});

test("Safari before 17.4 runs only the build without SIMD", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().endsWith(".wasm") && fetched.push(request.url()));
  await page.addInitScript(() => delete Promise.withResolvers);
  await open(page, link(ZHANG));
  await expect(answer(page, "Sa")).toHaveText("31.8 nm");
  await pixels(panel(page, "Surface"));
  expect(fetched).toEqual([expect.stringContaining("cusplab_bg")]);
  const { default: binaryen } = await import("binaryen");
  const hasSimd = (file) => {
    const module = binaryen.readBinary(readFileSync(`page-pkg/${file}`));
    const found = module.emitText().includes("v128");
    module.dispose();
    return found;
  };
  expect(["core.wasm", "cusplab_bg.wasm"].map(hasSimd)).toEqual([true, false]);
});

test("looking at a link, at a broken one or at an older tab leaves the last job alone", async ({
  page,
  context,
}) => {
  await open(page, link(ZHANG));
  const other = await context.newPage();
  await open(other);
  await enter(field(other, "Step"), "31");
  await settled(other);
  await visit(page, "Measure", "Trials");
  for (const hash of [link(WANG), link(WANG).slice(0, 60)]) {
    await other.goto("about:blank");
    await open(other, hash);
    await visit(other, "Measure", "Trials");
  }
  await other.goto("about:blank");
  await open(other);
  await visit(other, "Cut");
  await expect(field(other, "Step")).toHaveValue("31");
});
