/** The page holds a case as plain JSON. Only Rust knows whether it is valid. */
export type Json = number | string | boolean | null | Json[] | Document;
export type Document = { [key: string]: Json };

export interface Change {
  path: string;
  /** Null or undefined takes the key out. */
  value: Json | undefined;
}

function keysOf(path: string): string[] {
  return path.split(/[.[\]]+/).filter(Boolean);
}

export function isDocument(value: unknown): value is Document {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(document: Document, path: string): Json | undefined {
  const child = (node: Json | undefined, key: string): Json | undefined =>
    typeof node === "object" ? (node as Document | null)?.[key] : undefined;
  return keysOf(path).reduce(child, document);
}

export function numberAt(document: Document, path: string): number | undefined {
  const value = valueAt(document, path);
  return typeof value === "number" ? value : undefined;
}

/** Gives a copy with one value replaced. A group or a list that ends up empty is dropped. */
function replaced(node: Json | undefined, keys: string[], value: Change["value"]): Change["value"] {
  const [key, ...rest] = keys;
  if (key === undefined) return value ?? undefined;
  if (/^\d+$/.test(key)) {
    const items = Array.isArray(node) ? [...node] : [];
    const item = replaced(items[Number(key)], rest, value);
    items.splice(Number(key), 1, ...(item === undefined ? [] : [item]));
    return items.length > 0 ? items : undefined;
  }
  const entries = isDocument(node) ? { ...node } : {};
  const entry = replaced(entries[key], rest, value);
  if (entry === undefined) delete entries[key];
  else entries[key] = entry;
  return Object.keys(entries).length > 0 ? entries : undefined;
}

export function changed(document: Document, changes: Change[]): Document {
  const apply = (node: Document, { path, value }: Change): Document =>
    (replaced(node, keysOf(path), value) ?? {}) as Document;
  return changes.reduce(apply, document);
}

/** Gives the changes that turn one document into another. */
export function replacing(document: Document, next: Document): Change[] {
  return Object.keys({ ...document, ...next }).map((path) => ({ path, value: next[path] }));
}

/** Gives a text that is equal for equal values, whatever the order of their keys. */
export function canonical(value: unknown): string {
  const sorted = (_: string, node: unknown): unknown =>
    isDocument(node)
      ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1)))
      : node;
  return JSON.stringify(value, sorted);
}

/** Whether two cases give the same inputs. One without a version has version 1. */
export function isSameCase(one: Document, other: Document): boolean {
  return canonical({ version: 1, ...one }) === canonical({ version: 1, ...other });
}

/** Reads a JSON object, and gives nothing for any other text. */
export function parsed(text: string): Document | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isDocument(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
