import { type Description, Entry, type Field, type UnitSystem } from "#engine";
import { type Document, valueAt } from "../basics/document";
import type { Workbench } from "../state/workbench";

const entries = new Map<string, Entry>();

function pattern(path: string): string {
  return path.replace(/\[\d+\]/g, "[]");
}

export function fieldOf(process: Description, path: string): Field {
  return process.fields.find((field) => field.path === pattern(path)) as Field;
}

/**
 * Gives the object that shows and reads a field's numbers. Each holds a little wasm memory, so it
 * is made once and then reused.
 */
export function entryOf(process: Description, path: string, units: UnitSystem): Entry {
  const key = `${process.key} ${pattern(path)} ${units}`;
  const entry = entries.get(key) ?? new Entry(process.key, pattern(path), units);
  entries.set(key, entry);
  return entry;
}

/** Several paths may give one input in different ways. This finds the one that the case uses. */
export function pathInUse(document: Document, paths: readonly string[]): string | undefined {
  return paths.find((path) => valueAt(document, path) !== undefined);
}

/** A tool path sets the shift, so the path's entry then takes the place of the shift's control. */
export function forCase(controls: string[][], document: Document): string[][] {
  return controls.map((paths) =>
    document.path && !document.part && paths.includes("shift_ratio") ? ["path.entry_mm"] : paths,
  );
}

/** Names the entries that were refused, since their fields may be in another view. */
export function refusedInWords({
  process,
  refused,
}: Pick<Workbench, "process" | "refused">): string {
  const labels = refused.flatMap(({ field }) => (field ? [fieldOf(process, field).label] : []));
  if (labels.length > 1)
    return `Your entries for ${new Intl.ListFormat("en-GB").format(labels)} were refused`;
  return labels.length > 0 ? `Your entry for ${labels[0]} was refused` : "An entry was refused";
}
