import {
  button,
  chooseExample,
  chooseProcess,
  enter,
  expect,
  open,
  PROCESSES,
  pixels,
  settled,
  tapAt,
  test,
} from "./support.js";

const EDITS = 45;
const TYPED = ["0", "-1", "1e9", "0,5", "3", "40", "0.001", "900", "x", "", '.002"'];

for (const [index, process] of PROCESSES.entries()) {
  test(`random edits leave no error, NaN or blank plot: ${process}`, async ({ page }) => {
    test.slow();
    let seed = 2016 + index;
    const below = (count) => {
      seed = (seed * 48271) % 2147483647;
      return seed % count;
    };
    const any = async (locator) => locator.nth(below(await locator.count()));
    await open(page);
    await chooseProcess(page, process);
    const inputs = page.getByRole("region", { name: "Inputs" });
    const slide = async () =>
      tapAt(await any(inputs.getByRole("slider")), (1 + below(99)) / 100, 0.5);
    const edits = [
      slide,
      slide,
      slide,
      async () => enter(await any(inputs.getByRole("textbox")), TYPED[below(TYPED.length)]),
      async () => (await any(page.locator("main").getByRole("radio"))).tap(),
      () => button(page, ["Undo", "Undo", /^Compare$/][below(3)]).dispatchEvent("click"),
      () => chooseExample(page, below(2)),
    ];

    for (let edit = 0; edit < EDITS; edit++) {
      // Each job opens with the fold closed.
      const fold = inputs.locator("details:not([open])").getByText(/^More inputs/);
      if (await fold.count()) await fold.tap();
      await edits[below(edits.length)]();
      await settled(page);
      const text = await page.locator("body").innerText();
      expect(text, page.url()).not.toMatch(/NaN|Infinity|\binf\b|undefined|unreachable/);
      for (const plot of await page.locator(".panel").all()) await pixels(plot);
    }
  });
}
