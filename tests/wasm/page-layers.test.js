// Holds the page's source to the order that "The page" in docs/architecture.md gives.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

/** A folder may import from the folders of earlier layers, and from no other in its own. */
const LAYERS = [
  ["basics"],
  ["worker"],
  ["engine"],
  ["state", "offline"],
  ["form"],
  ["plots"],
  ["screen"],
  ["edge", "jobs", "library", "nc", "share"],
  "cut face-cut learn measured menu micro-mill part plan sheet trials turning wear".split(" "),
  ["shell"],
  ["main"],
];

const withoutExtension = (path) => path.replace(/\.tsx?$/, "");
const folderOf = (file) => file.split("/")[0];
const rankOf = (file) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));

/** Lists the page's files that a file names. Types, dynamic imports and workers count as well. */
function importsOf(file, source) {
  const found = source.matchAll(/\b(?:from|import|URL)\s*\(?\s*["'`](\.[^"'`?]*)/g);
  return [...found]
    .map(([, path]) => withoutExtension(posix.join(posix.dirname(file), path)))
    .filter((path) => !path.startsWith(".."));
}

/** Gives each chain of imports that leads back to its first file. */
function circlesIn(imports) {
  const [circles, seen] = [[], new Set()];
  const follow = (file, chain) => {
    if (chain.includes(file)) circles.push([...chain.slice(chain.indexOf(file)), file]);
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of imports.get(file) ?? []) follow(next, [...chain, file]);
  };
  for (const file of imports.keys()) follow(file, []);
  return circles;
}

/** Says what is wrong with a set of sources, each given under its path from www/src. */
function faults(sources) {
  const imports = new Map(
    Object.entries(sources).map(([path, text]) => [withoutExtension(path), importsOf(path, text)]),
  );
  const ofOrder = [...imports].flatMap(([file, used]) => {
    if (rankOf(file) < 0) return [`${file} is in no layer`];
    return used
      .filter((other) => folderOf(other) !== folderOf(file) && rankOf(other) >= rankOf(file))
      .map((other) => `${file} may not import ${other}`);
  });
  return [...ofOrder, ...circlesIn(imports).map((circle) => `circle: ${circle.join(" → ")}`)];
}

test("each folder of the page imports only from earlier layers, and no files form a circle", () => {
  const root = new URL("../../www/src/", import.meta.url);
  const paths = readdirSync(root, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\.tsx?$/.test(path));
  const sources = paths.map((path) => [path, readFileSync(new URL(path, root), "utf8")]);
  assert.deepEqual(faults(Object.fromEntries(sources)), []);
  // This also shows that the files were found, and that no layer names a folder that is gone.
  assert.deepEqual(new Set(paths.map(withoutExtension).map(folderOf)), new Set(LAYERS.flat()));
});

test("an import against the order is found, however it is written", () => {
  for (const line of [
    'import { Panel } from "../plots/panel";',
    'import type {\n  Touch,\n} from "../plots/panel.tsx";',
    'export * from "../plots/panel";',
    'import "../plots/panel";',
    'const { Panel } = await import("../plots/panel");',
    'import url from "../plots/panel?worker&url";',
    'new Worker(new URL("../plots/panel.tsx", import.meta.url));',
  ]) {
    assert.deepEqual(faults({ "form/a.tsx": line }), ["form/a may not import plots/panel"]);
    assert.deepEqual(faults({ "screen/a.tsx": line }), []);
  }
});

test("an import from one view into another is found", () => {
  const sources = { "part/a.tsx": 'import { B } from "../plan/b";' };
  assert.deepEqual(faults(sources), ["part/a may not import plan/b"]);
});

test("a folder or a loose file that is in no layer is found", () => {
  const sources = { "elsewhere/a.ts": "", "loose.ts": "" };
  assert.deepEqual(faults(sources), ["elsewhere/a is in no layer", "loose is in no layer"]);
});

test("a circle between the files of one folder is found", () => {
  const sources = {
    "form/a.ts": 'import "./b";\nimport "./c";',
    "form/b.ts": 'import "./c";',
    "form/c.ts": "",
  };
  assert.deepEqual(faults(sources), []);
  assert.deepEqual(faults({ ...sources, "form/c.ts": 'import type { A } from "./a";' }), [
    "circle: form/a → form/b → form/c → form/a",
  ]);
});
