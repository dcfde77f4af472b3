import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { goal, row } from "./timing.js";

const [site, executablePath] = process.argv.slice(2);
const THROTTLE = 4;

// The site as a host that compresses would serve it.
const files = new Map();
const host = createServer(async ({ url }, response) => {
  if (!files.has(url)) {
    const file = await fetch(new URL(url, site));
    files.set(url, [file.headers.get("content-type"), gzipSync(await file.arrayBuffer())]);
  }
  const [type, bytes] = files.get(url);
  response
    .writeHead(200, { "content-type": type ?? "text/plain", "content-encoding": "gzip" })
    .end(bytes);
});
await new Promise((done) => host.listen(0, "127.0.0.1", done));
const packed = `http://127.0.0.1:${host.address().port}${new URL(site).pathname}`;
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

/** Runs first in the page. It notes, for each picture, the move of the slider that it last showed. */
function watchPictures() {
  Object.assign(self, { move: 0, shownMoves: {} });
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (request) {
    if (!this.asked) {
      this.asked = [];
      this.addEventListener("message", ({ data }) => {
        for (const { name, move } of this.asked.splice(0, Array.isArray(data) ? data.length : 0))
          if (name) self.shownMoves[name] = move;
      });
    }
    this.asked.push(
      ...(request.jobs ?? []).map(({ job, args }) => ({
        name: job === "paint" && args[1].name,
        move: self.move,
      })),
    );
    postMessage.call(this, request);
  };
}

/**
 * Drags a slider to and fro, each move as soon as the last one's answer is painted. Gives the ms from
 * each move to its answer, how far behind the oldest picture then is, and the ms until all are sharp.
 */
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
    const until = (element, isDone) =>
      new Promise((done) => {
        const observer = new MutationObserver(() => isDone() && done(observer.disconnect()));
        observer.observe(element, { subtree: true, attributeFilter: ["aria-busy", "data-moving"] });
      });
    const [from, answer, starts, times] = [
      slider.valueAsNumber,
      document.querySelector(".answer"),
      [],
      [],
    ];
    Object.assign(self, { move: 0, shownMoves: {} });
    for (let move = 1; move <= moves; move++) {
      // Browsers hand a drag to the page at the start of a frame.
      await new Promise(requestAnimationFrame);
      [self.move, starts[move]] = [move, performance.now()];
      slider.value = from + 20 - Math.abs((move % 40) - 20);
      const calculated = until(answer, () => answer.ariaBusy !== "true");
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      await calculated;
      await new Promise(requestAnimationFrame);
      const oldest = Math.min(move, ...Object.values(self.shownMoves));
      await new Promise((done) => {
        waiting.push(done);
        port2.postMessage(0);
      });
      const now = performance.now();
      times.push({ answer: now - starts[move], behind: now - starts[Math.min(oldest + 1, move)] });
    }
    const isSharp = () => !document.querySelector('[aria-busy="true"], [data-moving="true"]');
    while (!isSharp()) {
      await until(document.body, isSharp);
      await painted();
    }
    port1.close();
    return { times, sharp: performance.now() - starts[moves] };
  }, moves);
}

{
  // A first visit has the host compress its files, which a real one has done already.
  const earlier = await opened({ serviceWorkers: "block" });
  await earlier.goto(packed);
  await answered(earlier);
  await earlier.context().close();
  const page = await opened();
  const responses = [];
  page.context().on("response", (response) => responses.push(response.url()));
  const network = await page.context().newCDPSession(page);
  await network.send("Network.enable");
  await network.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 20,
    downloadThroughput: 10e6 / 8,
    uploadThroughput: 10e6 / 8,
  });
  await page.goto(packed);
  await page.locator(".headline .value").first().waitFor();
  const firstAnswer = await page.evaluate(() => performance.now());
  await answered(page);
  // The service worker starts only after the first answer, and all else that is fetched follows it.
  const end = responses.findIndex((url) => url.endsWith("sw.js"));
  let bytes = 0;
  for (const url of new Set(end < 0 ? responses : responses.slice(0, end))) {
    bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  }
  console.log(`\nChromium ${browser.version()}, 1024×768 at twice the density`);
  goal("gzipped before the first answer, kB", bytes / 1e3, bytes <= 700e3, "at most 700");
  row("time to that answer at 10 Mbit/s, with 20 ms of latency", firstAnswer);
  await page.context().close();
}

/** What the browser and the machine take alone: a slider whose value comes back from a worker. */
async function emptyPage() {
  const page = await opened();
  await page.setContent('<input type="range" aria-label="Feed" max="200"><p class="answer"></p>');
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
await page.addInitScript(watchPictures);
await page.route(/\/worker-.*\.js$/, async (route) => {
  const script = await (await route.fetch()).text();
  await route.fulfill({ contentType: "text/javascript", body: `(${watchMemory})();${script}` });
});
await page.goto(site);

/** It uses the keyboard, since a mouse left over the page costs a hit test that the empty page lacks. */
async function chooseProcess(label) {
  await page.getByRole("button", { name: /^Process:/ }).press("Enter");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: new RegExp(`^${label}`) })
    .press("Enter");
}

for (const process of ["Raster fly cutting", "Face fly cutting", "Turning", "Micro-milling"]) {
  await chooseProcess(process);
  await answered(page);
  await slide(page, 40);
  const [slowed, floor] = [await throttled(page), await throttled(empty)];
  const tail = ({ times }, key) =>
    times.map((time) => time[key]).sort((a, b) => a - b)[0.95 * times.length - 1];
  const unit = tail(floor, "answer");
  row(`${process}, at 1/${THROTTLE} speed: the empty page`, unit);
  for (const [label, key, most] of [
    ["field, answer and marker", "answer", 1.5],
    ["the oldest picture", "behind", 4],
  ]) {
    goal(
      `${label} ÷ the empty page`,
      tail(slowed, key) / unit,
      tail(slowed, key) <= most * unit,
      `at most ${most}`,
    );
  }
  row("from the last move until all are sharp", slowed.sharp);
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

await chooseProcess("Raster fly cutting");
await answered(page);
await slide(page, 200);
const before = await megabytes();
await slide(page, 2000);
const growth = (await megabytes()) - before;
row("the page's heap, and wasm memory in page and worker", before, "MB");
goal("growth over 2,000 changes, MB", growth, growth < 1, "under 1");
await browser.close();
host.close();
