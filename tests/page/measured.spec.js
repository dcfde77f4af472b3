import { readFileSync } from "node:fs";
import { readSurface, simulate, writeSurface } from "#cusplab";
import "../wasm/support.js";
import {
  answer,
  button,
  choose,
  downloaded,
  enter,
  expect,
  field,
  figure,
  link,
  open,
  panel,
  pick,
  pixels,
  settled,
  test,
  touch,
  WANG,
  WANG_PATH,
  ZHANG,
} from "./support.js";

const upload = async (page, name, bytes) => {
  await page
    .getByLabel("Open a file")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
  await settled(page);
};
const step = async (page, name) => {
  await choose(page.getByRole("navigation", { name: "Steps" }), name);
  await settled(page);
};

test("a file goes from the picker to a diagnosis, a corrected case and an export", async ({
  page,
}) => {
  const real = simulate({ ...WANG, shift_ratio: 0.1 }, { nx: 400, ny: 400, dx_um: 4, dy_um: 4 });
  await open(page, `${link(WANG)}&view=measured`);
  await upload(page, "<b>part</b>.dat", writeSurface(real, "x3p"));
  await expect(answer(page, "Format")).toHaveText(/X3P/);
  await expect(page.getByText("Open: <b>part</b>.dat")).toBeVisible();
  await touch(button(page, "End of the crop"), [0.5, 0.5, -0.5, 1.5]);
  await expect(field(page, "To x")).toHaveValue(/^1[2-5]\d\d$/);

  await step(page, "Analyse");
  for (const name of ["Surface", "Material ratio", "Spectra of lines", "Spectrum"])
    await pixels(panel(page, name));
  const unfiltered = await answer(page, "Sq").textContent();
  await enter(field(page, "L filter"), "0,08 mm");
  await expect(answer(page, "Sq")).not.toHaveText(unfiltered);
  await expect(panel(page, "Answer")).toContainText(/Plane removed after the crop.*L filter 80/);
  await enter(field(page, "L filter"), "");

  await step(page, "Diagnose");
  const marks = panel(page, "From the marks figures");
  await expect(figure(marks, "Feed per rev")).toHaveText(/^150/);
  await expect(figure(marks, "Shift ratio")).toHaveText(/^0.10/);
  await expect(panel(page, "Answer")).toContainText("does not match this job");
  const before = await pixels(panel(page, "Predicted"));
  await button(page, "Use: Shift ratio").tap();
  await expect(panel(page, "Answer")).not.toContainText("does not match this job");
  expect(await pixels(panel(page, "Predicted"))).not.toBe(before);

  await step(page, "Export");
  await choose(page, "As read");
  await choose(page, "GSF");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download the surface").tap(),
  ]);
  expect(readSurface(readFileSync(await download.path()), "").z_um[999]).toBeCloseTo(
    real.z_um[999],
    6,
  );
});

test("pasted text is asked for its units, and a bad drop leaves it open", async ({ page }) => {
  await open(page, "#view=measured");
  const send = (type, text) =>
    page.evaluate(
      ([type, text]) => {
        const data = new DataTransfer();
        if (type === "paste") data.setData("text/plain", text);
        else data.items.add(new File([text], "cut-short.sdf"));
        const event =
          type === "paste"
            ? new ClipboardEvent(type, { clipboardData: data, bubbles: true })
            : new DragEvent(type, { dataTransfer: data, bubbles: true });
        document.body.dispatchEvent(event);
      },
      [type, text],
    );
  await send("paste", "0,0;1\n0,5;-1\n1,0;1\n1,5;-1\n");
  await choose(page.getByRole("radiogroup", { name: "Unit of the heights" }), "nm");
  await choose(page.getByRole("radiogroup", { name: "Unit of the distances" }), "mm");
  await expect(panel(page, "Answer")).toContainText("500 µm apart");
  await send("drop", "bISO-1.0 and no more");
  await expect(page.getByRole("alert")).toContainText(/cut-short.sdf.*cut short/);
  await step(page, "Analyse");
  await choose(page, "Mean");
  await expect(answer(page, "Ra")).toHaveText(/^1.00 nm/);
});

test("a long analysis shows its progress, can be cancelled, and runs again", async ({ page }) => {
  const large = simulate(WANG, { nx: 3000, ny: 3000, dx_um: 1, dy_um: 1 });
  await open(page, "#view=measured");
  await upload(page, "large.gsf", writeSurface(large, "gsf"));
  await step(page, "Analyse");
  // In the page, so that the analysis cannot end between seeing the bar and pressing Cancel.
  const cancelled = page.evaluate(async () => {
    while (!document.querySelector("progress[value]")) await new Promise((go) => setTimeout(go, 5));
    document.querySelector(".waiting button").click();
  });
  await enter(field(page, "L filter"), "250");
  await cancelled;
  await expect(panel(page, "Answer")).toContainText("Cancelled");
  await button(page, "Calculate again").tap();
  await expect(answer(page, "Sa")).toHaveText(/nm/, { timeout: 60_000 });
});

test("another cut's surface is given no cause, and a tool path offers its entry", async ({
  page,
}) => {
  const other = simulate(ZHANG, { nx: 300, ny: 300, dx_um: 1, dy_um: 1 });
  await open(page, `${link(WANG_PATH)}&view=measured`);
  await upload(page, "other.gsf", writeSurface(other, "gsf"));
  await step(page, "Diagnose");
  await expect(answer(page, "Largest cause")).toHaveText("cannot tell");
  await expect(panel(page, "Why it is this rough")).toContainText(
    "these shares do not show the cause",
  );
  await page.getByText("How the part was cut").tap();
  await expect(field(page, "Entry")).toHaveValue("0.8");
  await expect(field(page, "Shift ratio")).toHaveCount(0);
});

test("a table shows its first rows, and a column's role can be chosen", async ({ page }) => {
  await open(page, "#view=measured");
  const rows = Array.from({ length: 400 }, (_, k) => [
    2 * (k % 20),
    2 * Math.floor(k / 20),
    50 + (k % 7),
    k % 2 ? 3.5 : -3.5,
  ]);
  await upload(page, "four.csv", rows.join("\n"));
  await expect(page.getByRole("alert")).toContainText("four.csv");
  await expect(panel(page, "First rows").getByRole("row").nth(1)).toHaveText(/0.*0.*50.*3.5/);
  for (const [column, role] of [
    [3, "skip"],
    [4, "z"],
  ]) {
    await page.getByLabel(`Role of column ${column}`).selectOption(role);
    await settled(page);
  }
  await choose(page.getByRole("radiogroup", { name: "Unit of the heights" }), "nm");
  await choose(page.getByRole("radiogroup", { name: "Unit of the distances" }), "µm");
  await settled(page);
  await step(page, "Analyse");
  await choose(page, "Mean");
  await expect(answer(page, "Sa")).toHaveText(/^3.50 nm/);
});

test("an inspector filters, removes a spike, looks round the map and prints", async ({ page }) => {
  const map = simulate(WANG, { nx: 400, ny: 100, dx_um: 2, dy_um: 2 });
  map.z_um[20_150] = 30;
  await open(page, "#view=measured");
  await upload(page, "=part.sdf", writeSurface(map, "sdf"));
  await step(page, "Analyse");
  await expect(panel(page, "Answer")).toContainText("narrow spikes, such as dust");
  await page.getByLabel("Remove spikes").tap();
  await choose(page, "0.25");
  await expect(field(page, "L filter")).toHaveValue("250");
  await expect(answer(page, "Sz")).toHaveText(/^\d{3}(\.\d)? nm/);
  await settled(page);
  const [flat, along] = [
    await pixels(panel(page, "Surface")),
    await pixels(panel(page, "Profile")),
  ];
  await touch(button(page, "End of the profile"), [0.5, 0.5, -2, 1.5]);
  expect(await pixels(panel(page, "Profile"))).not.toBe(along);
  await pick(page, "3D");
  await settled(page);
  expect(await pixels(panel(page, "Surface"))).not.toBe(flat);

  await step(page, "Report");
  await expect(page.locator(".paper")).toContainText(/=part.sdf.*L filter 250/s);
  const csv = await downloaded(page, "Download the parameters");
  expect(csv).toMatch(/file.name,'=part.sdf/);
  expect(csv).toMatch(/settings.highpass_um,250/);
  expect((await page.pdf({ format: "A4" })).toString("latin1")).toMatch(/\/Count 1\b/);
});

test("a file that waits for its unit is told apart from the open one, whose doubts reach a trial", async ({
  page,
}) => {
  const wavy = Array.from(
    { length: 4000 },
    (_, k) => `${k},${Math.sin(k / 300) + 0.001 * Math.sin(k)}`,
  );
  await open(page, `${link(ZHANG)}&view=measured`);
  await upload(page, "wavy.csv", `x (um),z (um)\n${wavy.join("\n")}`);
  await upload(page, "bare.csv", wavy.join("\n"));
  await expect(panel(page, "Answer")).toContainText("still those of wavy.csv");
  await expect(panel(page, "First rows")).toContainText("of the new file");
  await button(page, "Cancel").tap();
  await step(page, "Analyse");
  await button(page, "Add as a trial of this cut").tap();
  await expect(page.getByRole("dialog")).toContainText("waviness");
});

test("an uneven profile is offered resampling until it has had it", async ({ page }) => {
  await open(page, `${link(ZHANG)}&view=measured`);
  const text = "x (um),z (nm)\n0,1\n1,3\n2,2\n5,4\n6,1\n10,2\n11,5\n12,1\n";
  const file = { name: "uneven.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
  await page.getByLabel("Open a file").setInputFiles(file);
  await button(page, "Resample evenly").tap();
  await expect(panel(page, "Answer")).toContainText("have been resampled");
  await expect(button(page, "Resample evenly")).toHaveCount(0);
});
