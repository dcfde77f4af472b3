import { crc32, deflateSync } from "node:zlib";
import UTIF from "utif2";
import {
  answer,
  button,
  choose,
  chooseExample,
  downloaded,
  enter,
  expect,
  field,
  figure,
  link,
  open,
  panel,
  pixels,
  settled,
  test,
  touch,
  visit,
  ZHANG,
} from "./support.js";

const DEPTH_CUT = {
  ...ZHANG,
  cut: { ...ZHANG.cut, feed_mm_min: 225, depth_um: 10 },
  target: { sa_nm: 36 },
};
const wearLink = (input) => `${link(input)}&view=wear`;
const upload = (page, label, name, buffer) =>
  page.getByLabel(label).setInputFiles({ name, mimeType: "application/octet-stream", buffer });

/** 900 × 600 at 0.25 µm a pixel: the reference chip's two widths, a ridge, and a 100 µm bar. */
async function drawChip(page, type) {
  const { url, rgba } = await page.evaluate((type) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 900, height: 600 });
    const context = canvas.getContext("2d");
    context.fillRect(0, 0, 900, 600);
    context.fillStyle = "#aaa";
    context.fill(new Path2D("M100 100H800V169.3L100 417.9Z M450 550h400v8h-400Z"));
    const rgba = type ? [] : [...context.getImageData(0, 0, 900, 600).data];
    return { url: canvas.toDataURL(type), rgba };
  }, type);
  return type
    ? Buffer.from(url.split(",")[1], "base64")
    : Buffer.from(UTIF.encodeImage(Uint8Array.from(rgba), 900, 600));
}

/** 12,000 × 12,000 black pixels, in some 20 kB. */
function hugePng() {
  const word = (number) => Buffer.from(number.toString(16).padStart(8, "0"), "hex");
  const chunk = (name, ...parts) => {
    const body = Buffer.concat([Buffer.from(name), ...parts]);
    return [word(body.length - 4), body, word(crc32(body))];
  };
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    ...chunk("IHDR", word(12_000), word(12_000), Buffer.from([1, 0, 0, 0, 0])),
    ...chunk("IDAT", deflateSync(Buffer.alloc(12_000 * 1501))),
    ...chunk("IEND"),
  ]);
}

/** Drags both ends of the ruler to these image pixels, by touch. */
async function layRuler(page, ruler, ...ends) {
  await choose(panel(page, "Image"), ruler);
  const viewer = page.locator(".viewer");
  for (const [k, [x, y]] of ends.entries()) {
    const box = await viewer.boundingBox();
    const handle = await button(page, `${["Start", "End"][k]} of the ruler`).boundingBox();
    const scale = Math.min(box.width / 900, box.height / 600);
    await touch(viewer, [
      (handle.x + handle.width / 2 - box.x) / box.width,
      (handle.y + handle.height / 2 - box.y) / box.height,
      0.5 + ((x - 450) * scale) / box.width,
      0.5 + ((y - 300) * scale) / box.height,
    ]);
  }
  if (ruler !== "Scale") await button(page, /^Use \d/).tap();
  await settled(page);
}

test("from an image to a remedy", async ({ page }) => {
  await open(page, wearLink(DEPTH_CUT));
  await upload(page, "Open an image", "chip.png", await drawChip(page, "image/png"));
  await enter(field(page, "Scale bar"), "0,1 mm");
  await layRuler(page, "Scale", [450, 554], [850, 554]);
  await layRuler(page, "Entry", [100, 100], [100, 417.9]);
  await layRuler(page, "Exit", [800, 100], [800, 169.3]);
  await expect(answer(page, "Wear land")).toHaveText(/^0\.(69|70)\d µm/);
  await expect(panel(page, "Answer")).toContainText(/0\.6\d+ to 0\.7\d+/);
  await layRuler(page, "Ridge", [200, 100], [200, 150]);
  await expect(panel(page, "Answer")).toContainText("Misses");
  const land = await answer(page, "Wear land").innerText();

  await visit(page, "Tool", "Remedy");
  await expect(panel(page, "Remedies figures")).toContainText(/Takes \d+ % longer/);
  await button(page, "Apply: Smaller step").tap();
  await expect(panel(page, "Answer")).toContainText(/Should meet|Only just meets/);
  expect(Number(await field(page, "Step").inputValue())).toBeLessThan(25);
  await expect(answer(page, "Wear land")).toHaveText(land);
});

test("the example's rulers read the land that it was drawn with", async ({ page }) => {
  await open(page, wearLink(ZHANG));
  await button(page, "Synthetic example").tap();
  const drawn = /land of ([\d.]+)/.exec(await panel(page, "Image").innerText())[1];
  for (const ruler of ["Entry", "Exit"]) {
    await choose(panel(page, "Image"), ruler);
    await button(page, /^Use \d/).tap();
    await settled(page);
    expect(Number.parseFloat(await answer(page, "Wear land").innerText())).toBeCloseTo(+drawn, 2);
  }
});

test("JPEG and TIFF open, a damaged file says so, and a held ruler is magnified", async ({
  page,
}) => {
  await open(page, wearLink(ZHANG));
  const tiff = await drawChip(page);
  for (const [name, buffer] of [
    ["a.jpg", await drawChip(page, "image/jpeg")],
    ["b.tif", tiff],
  ]) {
    await upload(page, "Open an image", name, buffer);
    await expect(panel(page, "Image")).toContainText(`${name}, 900 × 600`);
  }
  for (const [buffer, words] of [
    [tiff.subarray(0, 5000), "cut short"],
    [Buffer.from("text"), "not a whole PNG"],
    [hugePng(), "over 100 million pixels"],
  ]) {
    await upload(page, "Open an image", "bad.tif", buffer);
    await expect(page.getByRole("alert")).toContainText(words);
    await expect(panel(page, "Image")).toContainText("b.tif");
  }
  // The example is offered only in a job without an image of its own.
  await expect(button(page, "Synthetic example")).toHaveCount(0);
  await chooseExample(page, 0);
  await button(page, "Synthetic example").tap();
  await expect(panel(page, "Image")).toContainText("Synthetic example, drawn with a land of");
  await pixels(panel(page, "Image"));
  await button(page, "Start of the ruler").hover();
  await page.mouse.down();
  await expect(page.getByRole("img", { name: "Magnifier" })).toBeVisible();
});

test("each kind of reading works, and survives a change of the cut", async ({ page }) => {
  await open(page, wearLink(DEPTH_CUT));
  await visit(page, "Tool", "Flank wear");
  await expect(page.getByRole("heading", { name: /Best test cut/ })).toBeVisible();
  const whole = await pixels(panel(page, "Thickness"));
  await enter(field(page, "Entry width"), "500");
  await expect(field(page, "Entry width")).toHaveAccessibleDescription(/runs from 0 to 124/);
  const know = (label) => page.getByRole("combobox", { name: "What you know" }).selectOption(label);
  await know("A known wear land");
  await enter(field(page, "Land width"), "0.698");
  await expect(figure(panel(page, "The chip at this wear figures"), "Exit width")).toHaveText(
    /^17\.\d/,
  );
  await settled(page);
  expect(await pixels(panel(page, "Thickness"))).not.toBe(whole);
  await know("No chip formed");
  await expect(panel(page, "Answer")).toContainText("or more");
  await expect(answer(page, "Wear land")).toHaveText("1.01 µm");
  await choose(page, "Cut");
  await enter(field(page, "Depth of cut"), "30");
  await visit(page, "Tool", "Chip image");
  await expect(field(page, "Depth for the chips")).toHaveValue("10");
  await expect(answer(page, "Wear land")).toHaveText("1.01 µm");
});

test("a pasted section becomes a notch that can be dragged off the finishing stretch", async ({
  page,
}) => {
  await open(page, wearLink(ZHANG));
  await visit(page, "Tool", "Ridges");
  const rows = Array.from({ length: 101 }, (_, k) => [
    k / 4,
    Math.min(1, Math.max(0, 2 - Math.abs(k / 4 - 12.5))),
  ]);
  await enter(
    field(page, "Cross-section of one ridge"),
    rows
      .map((row) => row.join(";"))
      .join("\n")
      .replaceAll(".", ","),
  );
  await expect(panel(page, "Fitted ridge")).toContainText("A trapezoid fits best");
  await button(page, "Add as a ridge").tap();
  await expect(answer(page, "Sa")).toHaveText(/^99\.[56] nm/);
  await settled(page);
  const ridged = await pixels(panel(page, "Surface"));
  await touch(button(page, "Notch 1"), [0.5, 0.5, 5, 0.5]);
  await expect(panel(page, "Cutting edge")).toContainText("0 of 1");
  await expect(answer(page, "Sa")).toHaveText("31.8 nm");
  expect(await pixels(panel(page, "Surface"))).not.toBe(ridged);
});

async function logReading(page, distance, land) {
  await enter(field(page, "Distance cut"), distance);
  await enter(field(page, "From chips"), land);
  await button(page, "Add to the log").tap();
}

test("a new reading follows the case", async ({ page }) => {
  const worn = (um) => `${wearLink({ ...ZHANG, flank_wear: { land_width_um: um } })}&step=history`;
  for (const um of [0.5, 0.8]) {
    await open(page, worn(um));
    await expect(field(page, "On the tool")).toHaveValue(String(um));
  }
});

test("the log is kept, imported and exported, and gives the distance left", async ({ page }) => {
  await open(page, wearLink(ZHANG));
  await visit(page, "Tool", "Wear log");
  const csv = "Tool;Distance (m);Land (µm);Measured (µm)\n<b>A;1000;0,25;0,3\n<b>A;2000;0,35;\n";
  await upload(page, "Import CSV", "log.csv", Buffer.from(csv, "latin1"));
  await expect(field(page, "Tool")).toHaveValue("<b>A");
  await logReading(page, "3 km", "0.45");
  await enter(field(page, "Land limit"), "0.9");
  await page.reload();
  await visit(page, "Tool", "Wear log");
  const trend = panel(page, "Trend figures");
  await expect(figure(trend, "Distance left")).toHaveText("3000 m");
  await expect(figure(trend, "Correction")).toHaveText("1.20");
  await pixels(panel(page, "Wear against distance"));
  expect(await downloaded(page, "Export CSV")).toContain("<b>A,3000,0.45,,,0.9,");
});

for (const state of ["full", "blocked"]) {
  test(`${state} storage gives a message and loses nothing`, async ({ page }) => {
    await page.addInitScript((state) => {
      const refuse = () => {
        throw new DOMException("no", state === "full" ? "QuotaExceededError" : "SecurityError");
      };
      if (state === "full") Storage.prototype.setItem = refuse;
      else Object.defineProperty(window, "localStorage", { get: refuse });
    }, state);
    await open(page, wearLink(ZHANG));
    await visit(page, "Tool", "Wear log");
    await logReading(page, "1000", "0.25");
    await logReading(page, "2000", "0.35");
    await visit(page, "Cut");
    await visit(page, "Tool");
    await expect(page.getByRole("alert")).toContainText("full or blocked");
    expect(await downloaded(page, "Export CSV")).toMatch(/1000,0.25[^$]*2000,0.35/);
  });
}

test("a damaged log is set aside, not wiped", async ({ page }) => {
  await open(page, wearLink(ZHANG));
  await page.evaluate(() => localStorage.setItem("cusplab.wear-log", '{"version":1,"tools":[{'));
  await visit(page, "Tool", "Wear log");
  await expect(page.getByRole("alert")).toContainText("set aside");
  await logReading(page, "1000", "0.25");
  expect(await page.evaluate(() => Object.values(localStorage))).toContain(
    '{"version":1,"tools":[{',
  );
});

test("widths and ridges keep their cut past a wrong field, and take a new one each alone", async ({
  page,
}) => {
  const input = {
    ...DEPTH_CUT,
    flank_wear: { entry_width_um: 79.5 },
    fractures: [{ shape: "triangle", distance_um: 4, height_um: 0.1, base_um: 2 }],
  };
  await open(page, link(input));
  await enter(field(page, "Depth of cut"), "700");
  await enter(field(page, "Step"), "20");
  await enter(field(page, "Depth of cut"), "12");
  await visit(page, "Tool", "Chip image");
  const sources = async () => {
    await visit(page, "Tool", "Flank wear");
    const depth = await field(page, "Depth for the chips").inputValue();
    await visit(page, "Tool", "Ridges");
    return [depth, await field(page, "Step for the ridges").inputValue()];
  };
  expect(await sources()).toEqual(["10", "25"]);
  await button(page, "Same as the present cut").tap();
  expect(await sources()).toEqual(["10", "20"]);
  await button(page, "Undo").tap();
  await visit(page, "Tool", "Flank wear");
  await button(page, "Same as the present cut").tap();
  expect(await sources()).toEqual(["", "25"]);
  await button(page, "Remove ridge 1").tap();
  await button(page, "Same as the present cut").tap();
  expect(await sources()).toEqual(["", ""]);
  await visit(page, "Tool", "Flank wear");
  await enter(field(page, "Depth for the chips"), "900");
  await button(page, "Same as the present cut").tap();
  await expect(field(page, "Depth for the chips")).toHaveValue("");
});
