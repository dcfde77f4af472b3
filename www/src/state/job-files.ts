/**
 * What the views keep for each job: open files, filters and rulers. It lies in IndexedDB, which
 * takes large files. Its keys and values are a stored format: see the manual's Formats.
 */

import { type Signal, signal } from "@preact/signals";
import { createStore, get, getMany, keys, promisifyRequest } from "idb-keyval";
import { attempt } from "../basics/problem";
import { noteRefusal } from "./storage";
import { forgetSteps } from "./undo";

// Safari's IndexedDB sometimes never answers, so the page goes on without it after this long.
const PATIENCE_MS = 1500;

/** Holds a job's values by their names. */
export type Files = Record<string, unknown>;

const store = createStore("cusplab", "work-1");
const cells = new Map<string, Map<string, Signal<unknown>>>();
/** Names the values that this tab has set, and that storage does not hold yet. */
const unwritten = new Set<string>();
// Firefox refuses the channel where it refuses storage.
const channel = attempt(() => new BroadcastChannel("cusplab"));
const otherTabs = "value" in channel ? channel.value : undefined;

/** Counts the reads and writes that are under way. */
export const filesInTransit = signal(0);

function inTransit<T>(work: Promise<T>): Promise<T> {
  filesInTransit.value = filesInTransit.peek() + 1;
  return work.finally(() => {
    filesInTransit.value--;
  });
}

/** Waits for the work, but not for ever. */
export function patiently(work: Promise<unknown>): Promise<unknown> {
  const late = new Promise((go) => setTimeout(go, PATIENCE_MS));
  return Promise.race([work.catch(() => undefined), late]);
}

export function cellOf(job: string, name: string): Signal<unknown> {
  const own = cells.get(job) ?? new Map<string, Signal<unknown>>();
  const cell = own.get(name) ?? signal<unknown>();
  cells.set(job, own.set(name, cell));
  return cell;
}

async function storedFiles(job: string): Promise<Files> {
  const range = IDBKeyRange.bound([job], [job, []]);
  const [found, values] = await store("readonly", (all) =>
    Promise.all([promisifyRequest(all.getAllKeys(range)), promisifyRequest(all.getAll(range))]),
  );
  return Object.fromEntries(found.map((key, k) => [(key as string[])[1], values[k]]));
}

/** Gives all that a job keeps, with the values that storage refused. */
export async function filesOf(job: string): Promise<Files> {
  // Only the opening may time out. A large file takes as long as it takes.
  const isOpen = await patiently((async () => store("readonly", () => true))());
  const files = isOpen ? await storedFiles(job) : {};
  for (const [name, cell] of cells.get(job) ?? [])
    if (unwritten.has(`${job} ${name}`) || !(name in files)) files[name] = cell.peek();
  return Object.fromEntries(Object.entries(files).filter(([, value]) => value !== undefined));
}

/** Reads a job's values for its views. Files are large, so a job's are read only when it opens. */
export function loadFiles(job: string): Promise<unknown> {
  const load = async (): Promise<void> => {
    for (const [name, value] of Object.entries(await storedFiles(job)))
      if (!unwritten.has(`${job} ${name}`)) cellOf(job, name).value ??= value;
  };
  return inTransit(patiently(load()));
}

function put(key: IDBValidKey, value: unknown): Promise<unknown> {
  return store("readwrite", (all) => {
    if (value === undefined) all.delete(key);
    else all.put(value, key);
    // Without this, the write would wait for the next turn of the event loop, and a reload could
    // cut it off.
    all.transaction.commit();
    return promisifyRequest(all.transaction);
  });
}

/** Sets one value of a job or, without a value, removes it. Tells whether storage took the change. */
export async function setFile(job: string, name: string, value: unknown): Promise<boolean> {
  const [key, cell] = [`${job} ${name}`, cellOf(job, name)];
  cell.value = value;
  unwritten.add(key);
  try {
    await inTransit(put([job, name], value));
    if (cell.peek() === value) unwritten.delete(key);
    noteRefusal(key, undefined);
    otherTabs?.postMessage([job, name]);
    return true;
  } catch {
    const retry = (): void => void setFile(job, name, cell.peek());
    noteRefusal(key, value === undefined ? undefined : retry);
    return false;
  }
}

export async function setFiles(job: string, files: Files): Promise<boolean> {
  const writes = Object.entries(files).map(([name, value]) => setFile(job, name, value));
  return (await Promise.all(writes)).every(Boolean);
}

/** Gives one job the files of another. */
export function copyFiles(from: string, to: string): Promise<boolean> {
  return inTransit(filesOf(from).then((files) => setFiles(to, files)));
}

/** Removes a job's files, and returns them so that Undo can put them back. */
export function takeFiles(job: string): Promise<Files> {
  const take = async (): Promise<Files> => {
    const files = await filesOf(job);
    await Promise.all(Object.keys(files).map((name) => setFile(job, name, undefined)));
    return files;
  };
  return inTransit(take());
}

/** Gives the values that earlier releases kept for all cases together, under plain names. */
export async function looseFiles(): Promise<Files> {
  const names = (await keys(store)).filter((key) => typeof key === "string");
  const values = await getMany(names, store);
  return Object.fromEntries(names.map((name, k) => [name, values[k]]));
}

export const dropLooseFile = (name: string): Promise<unknown> => put(name, undefined);

otherTabs?.addEventListener(
  "message",
  async ({ data: [job, name] }: MessageEvent<[string, string]>) => {
    if (!cells.has(job) || unwritten.has(`${job} ${name}`)) return;
    forgetSteps((step) => step.job === job && step.of === "view");
    cellOf(job, name).value = await inTransit(get([job, name], store));
  },
);
