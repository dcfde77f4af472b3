/**
 * State that lasts from one visit to the next: open files, filters and rulers. It lies in IndexedDB,
 * which takes large files. Its keys and values are a stored format: see the manual's Formats.
 */

import { type Signal, signal } from "@preact/signals";
import { clear, createStore, entries, promisifyRequest } from "idb-keyval";
import { type Dispatch, type StateUpdater, useRef } from "preact/hooks";
import { askToKeep, isUnsaved } from "./keeping";
import { recordMove } from "./undo";
import { useWorkbench } from "./workbench";

// Safari's IndexedDB sometimes never answers, so the page starts without it after this long.
const PATIENCE_MS = 1500;

const store = createStore("cusplab", "work-1");
const cells = new Map<IDBValidKey, Signal<unknown>>();

function cellOf(key: IDBValidKey): Signal<unknown> {
  const cell = cells.get(key) ?? signal<unknown>();
  cells.set(key, cell);
  return cell;
}

export async function loadLasting(): Promise<void> {
  const load = async (): Promise<void> => {
    for (const [key, value] of await entries(store)) cellOf(key).value ??= value;
  };
  await Promise.race([
    load().catch(() => undefined),
    new Promise((go) => setTimeout(go, PATIENCE_MS)),
  ]);
}

export async function forgetLasting(): Promise<void> {
  await clear(store);
}

async function write(key: string, value: unknown): Promise<void> {
  cellOf(key).value = value;
  askToKeep();
  try {
    await store("readwrite", (values) => {
      values.put(value, key);
      // Without this, the write would wait for the next turn of the event loop, and a reload could
      // cut it off.
      values.transaction.commit();
      return promisifyRequest(values.transaction);
    });
  } catch {
    isUnsaved.value = true;
  }
}

/**
 * Works like `useState`, but a later visit gets the value back. If a `name` is given, Undo covers
 * the value and calls it by that name.
 */
export function useLasting<T>(
  key: string,
  initial: T,
  name?: string,
): [T, Dispatch<StateUpdater<T>>] {
  const [workbench, first, cell] = [useWorkbench(), useRef(initial).current, cellOf(key)];
  const change: Dispatch<StateUpdater<T>> = (next) => {
    const before = (cell.peek() ?? first) as T;
    const after = next instanceof Function ? next(before) : next;
    write(key, after);
    if (!name) return;
    recordMove({
      key,
      name,
      view: workbench.view,
      back: () => write(key, before),
      forth: () => write(key, after),
    });
  };
  return [(cell.value ?? first) as T, change];
}
