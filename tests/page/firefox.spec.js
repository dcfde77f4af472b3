import { expect, test } from "@playwright/test";
import { launch } from "puppeteer-core";
import { link, shown, WANG } from "./support.js";

// Playwright drives only its own build of Firefox. Puppeteer drives the one that users have.
test("Firefox calculates, draws, follows a field and animates", async ({ baseURL }) => {
  test.slow();
  const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    // Puppeteer's own waiting builds a function from text, which the page's security policy forbids.
    const shows = (sa, plots) =>
      expect.poll(() => page.evaluate(shown), { timeout: 60_000 }).toEqual([sa, plots]);
    for (const file of ["", "cusplab.html"]) {
      await page.goto(baseURL + file + link(WANG));
      await shows("35.3 nm", 3);
      if (!file) await page.click(".case-form > details:last-child > summary");
      await expect.poll(() => page.$('[data-path="shift_ratio"]')).toBeTruthy();
      await page.click('[data-path="shift_ratio"] [type=text]');
      await page.keyboard.type("0.5\n");
      await shows("100 nm", 3);
      await page.click('[aria-label="Views"] label:last-child');
      await expect.poll(() => page.$(".transport")).toBeTruthy();
      await shows("100 nm", 3);
    }
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
