import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { goal, row } from "./timing.js";

const [site, executablePath] = process.argv.slice(2);
const THROTTLE = 4;
const browser = await chromium.launch({ executablePath });

/** Runs first in the page and in its workers, to find their wasm memory. */
function watchMemory() {
  const { instantiate, Instance } = WebAssembly;
  const kept = (instance) => {
    self.wasmMemory = instance.exports.memory;
    return instance;
  };
  WebAssembly.instantiate = async (...args) => kept(await instantiate(...args));
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, args) => kept(new Instance(...args)),
  });
}

async function opened(options) {
  const context = await browser.newContext({
    viewport: { width: 1024, height: 768 },
    deviceScaleFactor: 2,
    ...options,
  });
  return context.newPage();
}

async function answered(page) {
  await page.locator(".headline .value").first().waitFor();
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
}

/** Moves a slider to and fro. Gives the ms from each move to its first paint, and to its last. */
function slide(page, moves) {
  return page.getByRole("slider", { name: "Feed" }).evaluate(async (slider, moves) => {
    // A message sent from a frame's callback arrives once that frame is painted.
    const [{ port1, port2 }, waiting] = [new MessageChannel(), []];
    port1.onmessage = () => waiting.shift()();
    const painted = () =>
      new Promise((done) =>
        requestAnimationFrame(() => {
          waiting.push(done);
          port2.postMessage(0);
        }),
      );
    const idle = () =>
      new Promise((done) => {
        const observer = new MutationObserver(
          () => document.querySelector('[aria-busy="true"]') || done(observer.disconnect()),
        );
        observer.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
      });
    const [from, times] = [slider.valueAsNumber, []];
    for (let move = 1; move <= moves; move++) {
      const first = painted().then(() => performance.now());
      // Browsers hand a drag to the page at the start of a frame.
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      slider.value = from + 20 - Math.abs((move % 40) - 20);
      const calculated = idle();
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await calculated;
      await painted();
      times.push({ first: (await first) - start, last: performance.now() - start });
    }
    port1.close();
    return times;
  }, moves);
}

{
  const page = await opened();
  const responses = [];
  page.context().on("response", (response) => responses.push(response.url()));
  await page.goto(site);
  await answered(page);
  // The service worker starts only after the first answer, and all else that is fetched follows it.
  const end = responses.findIndex((url) => url.endsWith("sw.js"));
  let bytes = 0;
  for (const url of new Set(end < 0 ? responses : responses.slice(0, end))) {
    bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  }
  console.log(`\nChromium ${browser.version()}, 1024×768 at twice the density`);
  goal("gzipped before the first answer, kB", bytes / 1e3, bytes <= 600e3, "at most 600");
  await page.context().close();
}

/** What the browser and the machine take alone: a slider whose value comes back from a worker. */
async function emptyPage() {
  const page = await opened();
  await page.setContent('<input type="range" aria-label="Feed" max="200"><p></p>');
  await page.evaluate(() => {
    const echo = new Blob(["onmessage = ({ data }) => postMessage(data)"]);
    const [worker, text] = [new Worker(URL.createObjectURL(echo)), document.querySelector("p")];
    addEventListener("input", ({ target }) => {
      worker.postMessage(target.value);
      text.ariaBusy = true;
    });
    worker.onmessage = ({ data }) => Object.assign(text, { textContent: data, ariaBusy: false });
  });
  return page;
}

async function throttled(page) {
  const tools = await page.context().newCDPSession(page);
  await tools.send("Emulation.setCPUThrottlingRate", { rate: THROTTLE });
  const times = await slide(page, 200);
  await tools.send("Emulation.setCPUThrottlingRate", { rate: 1 });
  await tools.detach();
  return times;
}

const empty = await emptyPage();
const page = await opened({ serviceWorkers: "block" });
const tools = await page.context().newCDPSession(page);
await page.addInitScript(watchMemory);
await page.route(/\/worker-.*\.js$/, async (route) => {
  const script = await (await route.fetch()).text();
  await route.fulfill({ contentType: "text/javascript", body: `(${watchMemory})();${script}` });
});
await page.goto(site);

for (const process of ["Fly cutting", "Turning", "Micro-milling"]) {
  await page.getByRole("combobox", { name: "Process" }).selectOption(process);
  await answered(page);
  await slide(page, 40);
  const free = await slide(page, 200);
  const [slowed, floor] = [await throttled(page), await throttled(empty)];
  const at = (share, times, paint) =>
    times.map((time) => time[paint]).sort((a, b) => a - b)[share * times.length - 1];
  const tail = at(0.95, slowed, "last");
  row(`${process}: all painted, 95th percentile`, at(0.95, free, "last"));
  row(`at 1/${THROTTLE} speed: slider and field, 95th percentile`, at(0.95, slowed, "first"));
  row(`at 1/${THROTTLE} speed: all painted, median`, at(0.5, slowed, "last"));
  goal("and its 95th percentile, ms", tail, tail <= 50, "at most 50");
  row("the same for an empty page", at(0.95, floor, "last"));
}

async function megabytes() {
  await tools.send("HeapProfiler.collectGarbage");
  const { usedSize, embedderHeapUsedSize } = await tools.send("Runtime.getHeapUsage");
  const wasm = await Promise.all(
    [page, ...page.workers()].map((thread) =>
      thread.evaluate(() => self.wasmMemory.buffer.byteLength),
    ),
  );
  return wasm.reduce((sum, bytes) => sum + bytes, usedSize + embedderHeapUsedSize) / 1e6;
}

await page.getByRole("combobox", { name: "Process" }).selectOption("Fly cutting");
await answered(page);
await slide(page, 200);
const before = await megabytes();
await slide(page, 2000);
const growth = (await megabytes()) - before;
row("the page's heap, and wasm memory in page and worker", before, "MB");
goal("growth over 2,000 changes, MB", growth, growth < 1, "under 1");
await browser.close();
