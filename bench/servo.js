/** Times the page on a servo program of nearly the most points, and watches that it stays alive. */

import { statSync } from "node:fs";
import { chromium } from "@playwright/test";
import { goal, row } from "./timing.js";

const [site, executablePath] = process.argv.slice(2);
const MIRROR = {
  process: "turning",
  tool: { nose_radius_mm: 0.3 },
  cut: { spindle_rpm: 100, feed_um_rev: 1.01, depth_um: 3 },
  part: { diameter_mm: 50, radius_mm: 189.588, conic: -1, off_axis_mm: 50.8 },
};

const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: { width: 1024, height: 768 } });
page.setDefaultTimeout(600_000);
await page.goto(
  `${site}#case=${encodeURIComponent(JSON.stringify(MIRROR))}&view=program&step=program`,
);
await page.locator(".headline .value").first().waitFor();
await page.evaluate(() => {
  self.longestFrame = 0;
  const frame = (before) => (now) => {
    self.longestFrame = Math.max(self.longestFrame, now - before);
    requestAnimationFrame(frame(now));
  };
  requestAnimationFrame(frame(performance.now()));
});
const start = performance.now();
await page.getByText("The dry run found nothing wrong").waitFor();
row("a servo program, written and dry-run", (performance.now() - start) / 1e3, "s");
const [download] = await Promise.all([
  page.waitForEvent("download"),
  page.getByRole("button", { name: "Download the program" }).click(),
]);
row("its file", statSync(await download.path()).size / 1e6, "MB");
const longest = await page.evaluate(() => self.longestFrame);
goal("the page's longest frame meanwhile, ms", longest, longest < 250, "under 250");
await browser.close();
