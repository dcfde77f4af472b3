import jsQR from "jsqr";
import {
  answer,
  button,
  chooseFile,
  downloaded,
  enlarge,
  enter,
  expect,
  field,
  link,
  menu,
  open,
  panel,
  pixels,
  settled,
  stored,
  test,
  unfold,
  WANG,
  WANG_PATH,
  ZHANG,
} from "./support.js";

const LIBRARY = "Saved tools and trials";

async function save(page, name, what = "Save this job's tool") {
  await page.bringToFront();
  await enter(field(page, "Name"), name);
  await button(page, what).tap();
}

const importing = (page, name, text) => chooseFile(page, "Import", name, text);

/** What a scanner reads from the code as it stands on the screen. */
async function scanned(page) {
  const png = await page.getByRole("img", { name: "QR code" }).screenshot();
  const { data, width, height } = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0);
      return { data: context.getImageData(0, 0, width, height).data, width, height };
    },
    [...png],
  );
  return jsQR(data, width, height).data;
}

test("a pinned case stands beside the changed one, through undo, redo and a reload", async ({
  page,
}) => {
  await open(page, link(ZHANG));
  await menu(page, "Compare before and after");
  await enter(field(page, "Feed rate"), "1600");
  const whatIf = panel(page, "Comparison");
  await expect(whatIf.getByRole("row", { name: "Feed rate" })).toContainText(/200.*1600/);
  await expect(whatIf.getByRole("row", { name: /^Sa/ })).toContainText(/31\.8.*×/);
  await expect(whatIf).toContainText("−87.5");
  await settled(page);
  for (const name of ["surface", "chip"]) {
    const now = panel(page, name[0].toUpperCase() + name.slice(1));
    expect(await pixels(panel(page, `${name[0].toUpperCase()}${name.slice(1)} before`))).not.toBe(
      await pixels(now),
    );
  }
  await button(page, "Undo").tap();
  await expect(field(page, "Feed rate")).toHaveValue("200");
  await page.keyboard.press("Control+y");
  await expect(field(page, "Feed rate")).toHaveValue("1600");
  await enter(field(page, "Step"), "wide");
  await expect(panel(page, "Answer")).toContainText("out of date");
  await button(page, "Undo").tap();
  await expect(field(page, "Step")).toHaveValue("25");
  await page.reload();
  await expect(whatIf.getByRole("row", { name: "Feed rate" })).toContainText(/200.*1600/);
});

test("two tabs keep each other's tools, and an export opens in another browser", async ({
  page,
  context,
}) => {
  const other = await context.newPage();
  await open(other, link(WANG));
  await open(page, link(ZHANG));
  for (const tab of [page, other]) await menu(tab, LIBRARY);
  await save(page, "<i>Flat</i>");
  await save(other, "Diamond 1.8");
  await expect(page.getByRole("list", { name: "Tools" })).toContainText(
    /Diamond 1.8.*<i>Flat<\/i>/,
  );
  await page.bringToFront();
  const exported = await downloaded(page, "Export all");

  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await menu(page, LIBRARY);
  await importing(page, "new.json", '{"version":3}');
  await expect(page.getByRole("alert")).toContainText(/new\.json.*newer Cusplab/);
  await importing(page, "all.json", exported);
  await button(page, "Fit Diamond 1.8").tap();
  await expect(panel(page, "Inputs")).toContainText("Round, R 1.8 mm");
  await expect(field(page, "Step")).toHaveValue("25");
});

test("a tab whose save failed keeps what another tab has saved since", async ({
  page,
  context,
}) => {
  const other = await context.newPage();
  for (const tab of [other, page]) {
    await open(tab);
    await menu(tab, LIBRARY);
  }
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, text) {
      if (/First/.test(text) && !/Third/.test(text)) throw new DOMException("full");
      setItem.call(this, key, text);
    };
  });
  await save(page, "First");
  await expect(page.getByRole("alert")).toContainText("full or blocked");
  await save(other, "Second");
  await page.waitForFunction(() => localStorage.getItem("cusplab.library"));
  await save(page, "Third");
  await expect(other.getByRole("list", { name: "Tools" })).toContainText(/Third.*First.*Second/);
});

test("damaged storage is set aside, and a newer version's is left alone", async ({ page }) => {
  await open(page);
  const put = async (text) => {
    await page.evaluate((text) => localStorage.setItem("cusplab.library", text), text);
    await page.reload();
    await menu(page, LIBRARY);
  };
  await put('{"cases":[{"na');
  await expect(page.getByRole("alert")).toContainText("set aside");
  expect(await downloaded(page, "Download it")).toBe('{"cases":[{"na');
  await put('{"version":3}');
  await save(page, "Mine");
  await expect(page.getByRole("alert")).toContainText("newer Cusplab");
  await expect(button(page, "Fit Mine")).toBeVisible();
  expect(await page.evaluate(() => localStorage.getItem("cusplab.library"))).toBe('{"version":3}');
});

test("the links of version 1 open whole", async ({ page }) => {
  const [shared, embedded] = stored("links-v1.txt").trim().split("\n");
  await open(page, shared);
  await expect(page.getByRole("radio", { name: "Shift", exact: true })).toBeChecked();
  await expect(panel(page, "Comparison")).toContainText("Step");
  await open(page, embedded);
  await pixels(panel(page, "Surface"));
  await expect(page.getByRole("slider")).toHaveCount(2);
});

test.describe("on paper", () => {
  test.use({ deviceScaleFactor: 3 });
  const pages = async (page, format) =>
    (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;

  test("the setup sheet is one page, and its code opens the case", async ({ page }) => {
    await open(page, link(WANG_PATH));
    await menu(page, "Setup sheet");
    await expect(panel(page, "Machine settings")).toContainText(/Rapid rate\s*300/);
    await expect(panel(page, "Results")).toContainText("Total time");
    await expect(panel(page, "Assumptions")).toContainText("The machine is rigid");
    for (const name of ["Chip", "Surface"]) await pixels(panel(page, name));
    for (const format of ["A4", "Letter"]) expect(await pages(page, format)).toBe(1);
    const address = await scanned(page);
    await open(page, link(ZHANG));
    await page.goto(address);
    await unfold(page, "More");
    await expect(field(page, "Entry")).toHaveValue("0.8");
  });

  test("so is the sheet of the largest case, with nothing cut off", async ({ page }) => {
    const ridge = { shape: "trapezoid", distance_um: 4, height_um: 0.1, base_um: 2, top_um: 1 };
    const input = { ...ZHANG, path: WANG_PATH.path, flank_wear: { land_width_um: 0.3 } };
    await open(page, `${link({ ...input, fractures: Array(50).fill(ridge) })}&view=sheet`);
    expect(await pages(page, "Letter")).toBe(1);
    const hidden = (paper) => paper.scrollHeight - paper.clientHeight;
    expect(await page.locator(".paper").evaluate(hidden)).toBe(0);
  });

  test("a phone shows the whole width of the sheet, and prints it at full size", async ({
    page,
  }) => {
    await page.setViewportSize({ width: 390, height: 844 });
    await open(page, `${link(ZHANG)}&view=sheet`);
    const { x, width } = await page.locator(".paper").boundingBox();
    expect(x).toBeGreaterThanOrEqual(0);
    expect(x + width).toBeLessThanOrEqual(390);
    expect(await pages(page, "A4")).toBe(1);
    await page.emulateMedia({ media: "print" });
    expect((await page.locator(".paper").boundingBox()).width).toBeCloseTo((184 * 96) / 25.4, 0);
  });

  test("a shared code puts a class on the same case and view", async ({ page }) => {
    await open(page, `${link(WANG)}&view=strategy&step=shift`);
    await menu(page, "Share this job");
    const address = await scanned(page);
    await page.goto("about:blank");
    await page.goto(address);
    await expect(page.getByRole("radio", { name: "Shift", exact: true })).toBeChecked();
    await expect(answer(page, "Sa")).toHaveText("35.3 nm");
  });
});

test("a chart, a map and a solid each save as PNG, SVG and CSV", async ({ page }) => {
  await open(page);
  for (const [name, data] of [
    ["Roughness against feed", /\n[^,]+,200,31\.8/],
    ["Surface", /Height.*\n-[\d.]+,-[\d.]+,[\d.]+/],
    ["Chip", /Thickness.*\n[-\d.,]+/],
  ]) {
    await enlarge(page, name);
    const saved = async (format, encoding) => {
      await button(panel(page, name), "Save this plot").tap();
      return downloaded(page, format, encoding);
    };
    const png = await saved("PNG", "latin1");
    expect([png.slice(1, 4), png.length > 10_000]).toEqual(["PNG", true]);
    const words = await page.evaluate(
      (svg) => {
        const file = new DOMParser().parseFromString(svg, "image/svg+xml");
        return file.querySelector("parsererror") ? "" : file.documentElement.textContent;
      },
      await saved("SVG"),
    );
    expect(words).toContain(name);
    expect(words).toMatch(/[µn]m/);
    expect(await saved("CSV")).toMatch(data);
  }
});
