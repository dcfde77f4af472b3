import { once } from "node:events";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { test as bare } from "@playwright/test";
import {
  answer,
  button,
  downloaded,
  enter,
  expect,
  field,
  link,
  open,
  panel,
  pixels,
  settled,
  test,
  visit,
  WANG_PATH,
} from "./support.js";

/** A host of the site that a test can update and switch off. */
async function hosted(baseURL) {
  const host = { release: "" };
  const server = createServer(async (request, response) => {
    const original = await fetch(new URL(request.url, baseURL));
    const body = Buffer.from(await original.arrayBuffer());
    response.writeHead(original.status, { "Content-Type": original.headers.get("Content-Type") });
    const isList = request.url.endsWith("sw.js");
    response.end(isList ? String(body).replace('"id":"', `"id":"${host.release}`) : body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  host.url = `http://127.0.0.1:${server.address().port}${new URL(baseURL).pathname}`;
  host.stop = () => server.close().closeAllConnections();
  return host;
}

const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

/** Uses both workers and the whole wasm. */
async function works(page, url) {
  await page.goto(`${url}${link(WANG_PATH)}&view=strategy&step=program`);
  expect(await downloaded(page, "Download the program")).toContain("M30");
  await visit(page, "Measure", "Surface file");
  await button(page, "Try an example").tap();
  await expect(answer(page, "Format")).toBeVisible();
  await page.getByRole("radio", { name: "Cut", exact: true }).tap();
  await settled(page);
  await pixels(panel(page, "Surface"));
}

bare.describe("with a service worker", () => {
  bare.use({ serviceWorkers: "allow" });

  bare("after one visit everything works with the host gone", async ({ context, baseURL }) => {
    const [host, first] = [await hosted(baseURL), await context.newPage()];
    await first.goto(host.url);
    await controlled(first);
    const tools = await context.newCDPSession(first);
    const { installabilityErrors } = await tools.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    await first.close();
    host.stop();
    await works(await context.newPage(), host.url);
  });

  bare(
    "a new version waits until it is accepted, and keeps the case",
    async ({ page, baseURL }) => {
      const host = await hosted(baseURL);
      await page.goto(host.url);
      await controlled(page);
      const offer = page.getByText("A new version is ready");
      await expect(offer).toHaveCount(0);
      await enter(field(page, "Step"), "50");
      host.release = "next";
      await page.evaluate(() => {
        window.isOld = true;
        document.dispatchEvent(new Event("visibilitychange"));
      });
      await button(page, "Later").tap();
      expect(await page.evaluate(() => window.isOld)).toBe(true);
      await button(page, "Menu").tap();
      await Promise.all([page.waitForEvent("load"), button(page, "Update to the new").tap()]);
      await expect(field(page, "Step")).toHaveValue("50");
      const waiting = async () => (await navigator.serviceWorker.ready).waiting;
      expect(await page.evaluate(waiting)).toBe(null);
      host.stop();
    },
  );
});

test("the single file runs from a folder of its own", async ({ page, context }, info) => {
  await open(page);
  await button(page, "Menu").tap();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download as one file").tap(),
  ]);
  await download.saveAs(info.outputPath("cusplab.html"));
  await context.route(/^http/, (route) => route.abort());
  await works(page, pathToFileURL(info.outputPath("cusplab.html")).href);
});

test("the security policy names no other host", async ({ page }) => {
  await open(page);
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  // A blob is the user's own image, whose size is read before it is decoded.
  const rest = policy.replace("img-src 'self' blob:", "img-src 'self'");
  expect(rest).toMatch(/^default-src 'none'(; [a-z-]+( '(self|none|wasm-unsafe-eval)')+)+$/);
});

test("a browser that cannot run it gets a plain message", async ({ page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto("./");
  await expect(page.getByText("This browser is too old")).toBeVisible();
  await expect(page.getByText("Loading")).toBeHidden();
});
