/** Reads and writes the browser's storage, which may be full or blocked. */

import { computed, signal } from "@preact/signals";
import { attempt } from "../basics/problem";

/** Whether the browser has promised not to clear the page's storage by itself. */
export const isPersistent = signal<boolean>();

/** Holds, under the key of each write that storage refused, the function that tries it again. */
const refused = signal(new Map<string, () => void>());

/** Whether something could not be stored, and lasts only until the page closes. */
export const isUnsaved = computed(() => refused.value.size > 0);

/** Notes that a write was refused or, without `retry`, that it no longer needs to be made. */
export function noteRefusal(key: string, retry: (() => void) | undefined): void {
  const all = new Map(refused.peek());
  if (retry) all.set(key, retry);
  else if (!all.delete(key)) return;
  refused.value = all;
}

/** Tries the refused writes again. Call it when there may be room for them. */
export function retryRefused(): void {
  for (const retry of refused.peek().values()) retry();
}

export function read(key: string): string | undefined {
  const stored = attempt(() => localStorage.getItem(key));
  return ("value" in stored ? stored.value : null) ?? undefined;
}

/** Stores a text or, without one, removes the key. Returns whether storage allowed it. */
export function write(key: string, text: string | undefined): boolean {
  const change = (): void =>
    text === undefined ? localStorage.removeItem(key) : localStorage.setItem(key, text);
  return "value" in attempt(change);
}

/** Gives the text of every key of ours. */
export function allStored(): Record<string, string> {
  const stored = attempt(() => Object.entries<string>(localStorage));
  const entries = "value" in stored ? stored.value : [];
  return Object.fromEntries(entries.filter(([key]) => key.startsWith("cusplab.")));
}

export const isSetAside = (key: string): boolean => key.includes(".damaged.");

/** Moves a damaged text to a key of its own. Returns that key, if storage allowed the move. */
export function setAside(key: string, text: string): string | undefined {
  const aside = `${key}.damaged.${Date.now()}`;
  return write(aside, text) && write(key, undefined) ? aside : undefined;
}

/**
 * Calls `follow` with the key that another tab has changed, or without one if any may have changed.
 * A tab that the browser froze hears of no change, so it looks again when it comes back.
 */
export function watchStorage(follow: (key?: string) => void): void {
  addEventListener("storage", ({ key }) => follow(key ?? undefined));
  document.addEventListener("visibilitychange", () => document.hidden || follow());
}

let hasAsked = false;

/**
 * Asks the browser not to clear the page's storage. Firefox passes the question to the user, so
 * call this only once there is something to keep.
 */
export function askToKeep(): void {
  if (hasAsked) return;
  hasAsked = true;
  const answer = (isGranted: boolean): void => {
    isPersistent.value = isGranted;
  };
  (navigator.storage?.persist?.() ?? Promise.resolve(false)).then(answer, () => answer(false));
}
