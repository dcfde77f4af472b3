import { type Description, Entry, type Field, type UnitSystem } from "#engine";
import { type Document, valueAt } from "../basics/document";

const entries = new Map<string, Entry>();

function pattern(path: string): string {
  return path.replace(/\[\d+\]/g, "[]");
}

export function fieldOf(process: Description, path: string): Field {
  return process.fields.find((field) => field.path === pattern(path)) as Field;
}

/** Kept for the life of the page, since each holds a little wasm memory. */
export function entryOf(process: Description, path: string, units: UnitSystem): Entry {
  const key = `${process.key} ${pattern(path)} ${units}`;
  const entry = entries.get(key) ?? new Entry(process.key, pattern(path), units);
  entries.set(key, entry);
  return entry;
}

/** Of the paths that say one thing in different ways, the one that the case uses. */
export function pathInUse(document: Document, paths: readonly string[]): string | undefined {
  return paths.find((path) => valueAt(document, path) !== undefined);
}

/** The main controls of a case. A tool path sets the shift, and its entry is the way to change it. */
export function mainOf(process: Description, document: Document): string[][] {
  return process.main.map((paths) =>
    document.path && !document.part && paths.includes("shift_ratio") ? ["path.entry_mm"] : paths,
  );
}
