import {
  answer,
  button,
  choose,
  chooseProcess,
  enlarge,
  enter,
  expect,
  field,
  figure,
  nextAction,
  open,
  panel,
  pick,
  pixels,
  settled,
  test,
  touch,
  unfold,
  visit,
} from "./support.js";

const PAPERS = {
  Turning: "Yu: Ni-P, the best feed",
  "Micro-milling": "Shi: tool A, 2 flutes, 15°",
};

async function start(page, process, view) {
  await open(page);
  await chooseProcess(page, process, PAPERS[process]);
  if (view) await visit(page, "Tool", view);
  await settled(page);
}

for (const process of ["Turning", "Micro-milling"]) {
  test(`${process}: the numbers and all pictures follow a slider`, async ({ page }) => {
    await start(page, process);
    await unfold(page, "More figures");
    const state = async () => [
      await answer(page, "Sa").textContent(),
      ...(await Promise.all(
        ["Chip", "Surface", "Roughness against feed"].map((name) => pixels(panel(page, name))),
      )),
    ];
    const before = await state();
    await touch(page.getByRole("slider", { name: "Feed rate slider" }), [0.4, 0.5, 0.7, 0.5]);
    (await state()).forEach((now, k) => {
      expect(now).not.toBe(before[k]);
    });
    // Both examples were measured to miss their target, so no feed is advised.
    await expect(answer(page, "Fastest feed")).toHaveText(/^none/);
    await enter(field(page, "Finish wanted"), "9000");
    await nextAction(page).tap();
    await expect(panel(page, "Answer")).toContainText("Meets 9000 nm.");
  });
}

test("each process keeps its case, and a speed can be given at a diameter", async ({ page }) => {
  await start(page, "Turning");
  await page.getByLabel("Unit of the speed").selectOption("cut.speed_m_s");
  await expect(field(page, "Cutting speed")).toHaveValue("1.00007");
  await enter(field(page, "Feed rate"), "32");
  await expect(panel(page, "Answer")).toContainText("the edge is ploughing");
  const flat = await pixels(await enlarge(page, "Surface"));
  await pick(await enlarge(page, "Surface"), "Centre");
  await expect.poll(() => pixels(panel(page, "Surface"))).not.toBe(flat);
  for (const label of ["Face fly cutting", "Turning"]) await chooseProcess(page, label);
  await expect(field(page, "Feed rate")).toHaveValue("32");
});

test("an edge radius is fitted, adjusted and used", async ({ page }) => {
  await start(page, "Turning", "Edge radius");
  await button(page, "Try an example").tap();
  await expect(answer(page, "Edge radius")).toContainText(/1\.8[345]/);
  await pixels(panel(page, "Residuals"));
  const first = figure(panel(page, "Sections figures"), "Section 1");
  const found = await first.textContent();
  await touch(button(page, "End of the rounded part"), [0.5, 0.5, 1.5, 2.2]);
  await expect(first).not.toHaveText(found);
  await button(page, "Use: Edge radius").tap();
  await expect(answer(page, "Edge radius")).toContainText(
    await field(page, "Edge radius").inputValue(),
  );
  await button(page, "Find the ends again").tap();
  await expect(first).toHaveText(found);
  await enter(field(page, "Sections of the edge"), "1 2\n3 4\n");
  await expect(panel(page, "Answer")).toContainText("has no unit");
});

test("a force record and a profile give their spectra", async ({ page }) => {
  await start(page, "Turning", "Edge radius");
  await choose(page, "Forces");
  const rows = Array.from(
    { length: 2000 },
    (_, k) => `${k / 5000};${3 + Math.sin((Math.PI * k) / 6.25)};4`,
  );
  const text = `Zeit [s];Fz [N];Fy [N]\r\n${rows.join("\r\n").replaceAll(".", ",")}`;
  await page
    .getByLabel("Open a file")
    .setInputFiles({ name: "f.csv", mimeType: "text/csv", buffer: Buffer.from(text, "utf16le") });
  await expect(answer(page, "Resultant")).toHaveText("5.00 N");
  await expect(figure(panel(page, "Peaks figures"), "Tangential")).toHaveText("400 Hz");
  await pixels(panel(page, "Spectrum"));
  await visit(page, "Measure", "Vibration");
  await button(page, "Try an example").tap();
  await expect(answer(page, "In time")).toHaveText(/1[34]\d{3} Hz/);
});

test("the tool view shows the tip, the deflection and the paper's gaps", async ({ page }) => {
  await start(page, "Micro-milling", "Tip");
  await page.locator(".notes summary").tap();
  await expect(panel(page, "Answer")).toContainText("Tooth 2 never cuts");
  await pixels(panel(page, "The tip"));
  await enter(field(page, "Major edge radius"), "7");
  await expect(page.getByRole("alert")).toContainText("no positive tip radius");
  await enter(field(page, "Measured tip radius"), "3");
  await expect(answer(page, "Tip radius")).toHaveText("3.00 µm");
  await choose(page, "Deflection");
  await enter(field(page, "Spindle speed"), "90000");
  await expect(panel(page, "Answer")).toContainText("natural frequency");
  await pixels(panel(page, "Against spindle speed"));
  await visit(page, "Tool", "The paper's tools");
  await expect(page.getByRole("row", { name: /^Swept height/ })).toContainText("550");
  await expect(page.getByRole("row", { name: "printed (nm)" })).toContainText("890");
});
