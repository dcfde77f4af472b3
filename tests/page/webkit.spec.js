import { spawn } from "node:child_process";
import { createServer } from "node:net";
import { expect, test } from "@playwright/test";
import { link, shown, WANG, ZHANG } from "./support.js";

async function freePort() {
  const server = createServer();
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

// WebKitGTK has Safari's engine. Its screenshots hang, so the canvases are read in the page.
test("WebKit calculates, draws, follows a field, keeps the work and animates", async ({
  baseURL,
}) => {
  test.skip(!process.env.WEBKIT, "WebKitGTK's driver runs on Linux alone.");
  test.slow();
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", process.env.WEBKIT, `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const send = async (path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method: "POST",
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(value.message);
    return value;
  };
  try {
    await expect(() => fetch(`http://127.0.0.1:${port}/status`)).toPass({ timeout: 30_000 });
    const session = `/session/${(await send("/session", { capabilities: {} })).sessionId}`;
    const run = (script) =>
      send(`${session}/execute/sync`, { script: `return (${script})()`, args: [] });
    const shows = (sa, plots) =>
      expect.poll(() => run(shown), { timeout: 60_000 }).toEqual([sa, plots]);
    await send(`${session}/url`, { url: baseURL + link(WANG) });
    await shows("35.3 nm", 3);
    await run(() => document.querySelector(".case-form > details:last-child > summary").click());
    await expect
      .poll(() => run(() => !!document.querySelector('[data-path="shift_ratio"]')))
      .toBe(true);
    const value = '[data-path="shift_ratio"] [type=text]';
    const [box] = Object.values(await send(`${session}/element`, { using: "css selector", value }));
    // WebDriver's code for the Enter key follows the digits.
    await send(`${session}/element/${box}/value`, { text: "0.5\ue007" });
    await shows("100 nm", 3);
    await send(`${session}/url`, { url: baseURL });
    await shows("100 nm", 3);
    await run(() => document.querySelector('[aria-label="Views"] label:last-child input').click());
    await expect.poll(() => run(() => !!document.querySelector(".transport"))).toBe(true);
    await shows("100 nm", 3);
    // The driver's private session stores no file, but it does store the synthetic image's case.
    const isImageOpen = () =>
      expect
        .poll(() => run(() => document.body.textContent.includes("drawn with a land")), {
          timeout: 60_000,
        })
        .toBe(true);
    await send(`${session}/url`, { url: `${baseURL}${link(ZHANG)}&view=wear` });
    await expect(() => run(() => document.querySelector(".next-step button").click())).toPass();
    await isImageOpen();
    await expect
      .poll(() => run(() => document.querySelector('[aria-busy="true"]') === null))
      .toBe(true);
    await send(`${session}/refresh`, {});
    await isImageOpen();
  } finally {
    process.kill(-driver.pid);
  }
});
