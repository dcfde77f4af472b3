import {
  button,
  chooseExample,
  chooseProcess,
  enter,
  expect,
  nextAction,
  open,
  PROCESSES,
  pixels,
  settled,
  tapAt,
  test,
  unfold,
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
    await unfold(page, ...(index < 3 ? ["Part"] : []), "Tool", "More", "More figures");
    const inputs = page.getByRole("region", { name: "Inputs" });
    const slide = async () =>
      tapAt(await any(inputs.getByRole("slider")), (1 + below(99)) / 100, 0.5);
    const edits = [
      slide,
      slide,
      slide,
      async () => enter(await any(inputs.getByRole("textbox")), TYPED[below(TYPED.length)]),
      async () => {
        const list = await any(page.locator(".panel").getByRole("combobox"));
        await list.selectOption({ index: below(await list.getByRole("option").count()) });
      },
      async () =>
        (await page.locator(".small h2 button").count()) &&
        (await any(page.locator(".small h2 button"))).tap(),
      async () =>
        (await nextAction(page).innerText()).match(/^(Use|Slow|Narrow)/) && nextAction(page).tap(),
      () => button(page, ["Undo", "Undo", /^Compare$/][below(3)]).dispatchEvent("click"),
      () => chooseExample(page, below(2)),
    ];

    for (let edit = 0; edit < EDITS; edit++) {
      await edits[below(edits.length)]();
      await settled(page);
      const text = await page.locator("body").innerText();
      expect(text, page.url()).not.toMatch(/NaN|Infinity|\binf\b|undefined|unreachable/);
      for (const plot of await page.locator(".panel").all()) await pixels(plot);
    }
  });
}
