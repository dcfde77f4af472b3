import {
  answer,
  button,
  choose,
  chooseFile,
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
  stored,
  tapAt,
  test,
  unfold,
  visit,
} from "./support.js";

const LENS = {
  process: "turning",
  tool: { nose_radius_mm: 0.5 },
  cut: { spindle_rpm: 2000, feed_um_rev: 10, depth_um: 5 },
  part: { diameter_mm: 10, radius_mm: -30 },
};
const at = (input, step) => `${link(input)}&view=program&step=${step}`;
const download = (page) => button(page, "Download the program");

test("the user's own lines are dry-run, and a program that would crash cannot be saved", async ({
  page,
}) => {
  await open(page, at(LENS, "program"));
  await expect(panel(page, "Answer")).toContainText("The dry run found nothing wrong.");
  await expect(figure(panel(page, "Dry run"), "Deepest gouge")).toHaveText("none");
  for (const name of ["Path of the program", "What it leaves", "Its marks"])
    await pixels(panel(page, name));
  for (const [name, lines, words] of [
    ["After the spindle starts, such as a dwell", "M05", "while the spindle is stopped"],
    ["Your header", "Ge lens Z5 X2", "put it in round brackets"],
    ["Your header", "G52 Z-0.02", "below the finished part"],
  ]) {
    await enter(field(page, name), lines);
    await expect(panel(page, "Answer")).toContainText(words);
    await expect(download(page)).toBeDisabled();
    await page.reload();
    await expect(field(page, name)).toHaveValue(lines);
    await expect(panel(page, "Answer")).toContainText(words);
    await expect(download(page)).toBeDisabled();
    await enter(field(page, name), "");
  }
  await pick(page, "LinuxCNC");
  expect(await downloaded(page, "Download the program")).toMatch(/ G8 .*G64 P0.000001 Q0/s);
});

test("a tap on the path finds its line", async ({ page }) => {
  await open(page, at(LENS, "program"));
  const text = await downloaded(page, "Download the program");
  const path = panel(page, "Path of the program");
  await tapAt(path.getByRole("application"), 0.5, 0.45);
  const [, line, found] = /Line (\d+): (G01 X\S+ Z[-.\d]+)/.exec(await path.innerText());
  expect(text.split("\n")[line - 1]).toBe(found);
  expect(Number(/X(\S+)/.exec(found)[1])).toBeGreaterThan(2);
  expect(Number(/X(\S+)/.exec(found)[1])).toBeLessThan(3.2);
  await expect(panel(page, "Program").locator("mark")).toHaveText(found);
});

test("anyone's program is run with or without the part, and stays with the job", async ({
  page,
}) => {
  await open(page, at(LENS, "open"));
  await chooseFile(page, "Open an NC file", "cycle.nc", "G21\nG68 <b>R30</b>\n");
  await expect(panel(page, "Answer")).toContainText("Line 2, “G68 <b>R30</b>”");
  await chooseFile(
    page,
    "Open an NC file",
    "flat.nc",
    "G21 S1000 M3\nG0 X12 Z1\nG1 Z-0.02 F20\nX0\nG0 Z1\n",
  );
  await expect(panel(page, "Answer")).toContainText("Do not run this program. Line 4 cuts 20.0");
  await expect(panel(page, "Program").locator(".problem").first()).toHaveText("X0");
  await choose(page, "No part");
  await expect(answer(page, "Whole program")).toHaveText(/^39.1/);
  await expect(answer(page, "Finish it leaves")).toHaveText(/^25.[5-8]/);
  await unfold(page, "How to read it");
  await choose(page, "Diameter");
  await enter(field(page, "Nose radius"), "1");
  await settled(page);
  await page.reload();
  await expect(answer(page, "Whole program")).toHaveText(/^21.1/);
  await expect(answer(page, "Finish it leaves")).toHaveText(/^12.[7-9]/);
  await pixels(panel(page, "What it leaves"));
});

test("a long dry run shows its progress, and can be cancelled", async ({ page }) => {
  await open(page, at(LENS, "open"));
  const loop = "G21 S99 M3 F9\n#1=0\nWHILE[#1LT900000]DO1\nX[5-#1/180000]Z0\nZ-1\n#1=#1+1\nEND1\n";
  await chooseFile(page, "Open an NC file", "long.nc", loop);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").tap();
  await expect(button(page, "Calculate again")).toBeVisible();
  await chooseFile(page, "Open an NC file", "endless.nc", "WHILE[1]DO1\nEND1\n");
  await expect(panel(page, "Answer")).toContainText("The loop may never end.");
});

test("a raster's path is shown from the side and from above", async ({ page }) => {
  await open(page, at(JSON.parse(stored("case-v1-freeform.json")), "program"));
  await expect(panel(page, "Answer")).toContainText("The dry run found nothing wrong.");
  const path = panel(page, "Path of the program");
  const side = await pixels(path);
  await pick(path, "From above");
  await settled(page);
  expect(await pixels(path)).not.toBe(side);
});

test("a measured profile is held against the job's program", async ({ page }) => {
  const flat = { ...LENS, part: { diameter_mm: 2 }, cut: { ...LENS.cut, feed_um_rev: 30 } };
  const groove = (x) => (((Math.abs(x - 400) + 15) % 30) - 15) ** 2 / 1000;
  const rows = Array.from({ length: 900 }, (_, x) => `${x},${groove(x) + 0.002 * x}`);
  await open(page, link(flat));
  await visit(page, "Measure", "Against the program");
  await chooseFile(page, "Open a file", "trace.csv", `x (µm),z (µm)\n${rows.join("\n")}\n`);
  await expect(answer(page, "The program explains")).toHaveText(/^(9[5-9]|100)/);
  await pixels(panel(page, "Measured and swept"));
  await chooseFile(page, "Open an NC file", "other.nc", "G21 S1000 M3\nG1 X1 Z0 F23\nX0\n");
  await expect(panel(page, "Answer")).toContainText("does not follow this program's marks");
});

test("a raked tool on a lens is asked what its radius describes", async ({ page }) => {
  await open(page, link({ ...LENS, tool: { nose_radius_mm: 0.5, rake_deg: -25 } }));
  await expect(panel(page, "Answer")).toContainText("choose the kind of nose radius");
  await unfold(page, "Tool");
  await choose(page, "Cylinder");
  await expect(panel(page, "Inputs")).toContainText("needs its clearance angle");
  await choose(page, "Rake face");
  await settled(page);
  await page.reload();
  await settled(page);
  await expect(panel(page, "Answer")).not.toContainText("kind of nose radius");
  await visit(page, "Program", "NC program");
  await expect(panel(page, "Program")).toContainText("LIES IN THE RAKE FACE. RAKE -25");
});
