/** Keeps the case in hand and each process's last case in this browser, as the user works. */

import { signal } from "@preact/signals";
import { Live } from "#engine";
import type { Document } from "../basics/document";
import { attempt } from "../basics/problem";
import { readCase } from "./link";

export const ADDRESS_KEY = "cusplab.last-address";
const caseKey = (process: unknown): string => `cusplab.case.${process}`;

/** Whether the browser has promised not to clear the page's storage by itself. */
export const isPersistent = signal<boolean>();

/** Whether something could not be stored, and lasts only until the page closes. */
export const isUnsaved = signal(false);

/** Holds each text that storage has refused, under its key. */
const refused = new Map<string, string>();

let hasAsked = false;
/** Holds the text of each process's case as this tab last had it in hand. */
const inHand = new Map<unknown, string>();

const textOf = (input: Document): string => JSON.stringify({ version: 1, ...input });

function read(key: string): string | undefined {
  const stored = attempt(() => localStorage.getItem(key));
  return refused.get(key) ?? (("value" in stored && stored.value) || undefined);
}

/**
 * Stores a text, and returns whether storage took it. A refused text stays in memory until the page
 * closes.
 */
export function keep(key: string, text: string): boolean {
  const isTaken = "value" in attempt(() => localStorage.setItem(key, text));
  if (isTaken) refused.delete(key);
  else refused.set(key, text);
  isUnsaved.value ||= !isTaken;
  return isTaken;
}

/** Lists every key with its text, including those that storage refused. */
export function allKept(): [string, string][] {
  const stored = attempt(() => Object.entries<string>(localStorage));
  return [...("value" in stored ? stored.value : []), ...refused];
}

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

/**
 * Notes a case that was opened but not edited. Such a case must not replace the kept one, which
 * another tab may have changed.
 */
export function noteArrival(input: Document): void {
  inHand.set(input.process, textOf(input));
}

/**
 * Keeps a case only if its process has none yet. This saves the work of the first release, which
 * kept only its last link.
 */
export function keepIfFirst(input: Document): void {
  if (!read(caseKey(input.process))) keep(caseKey(input.process), textOf(input));
}

export function keepWork(link: string, input: Document): void {
  askToKeep();
  const [key, text] = [caseKey(input.process), textOf(input)];
  if (text === inHand.get(input.process)) keepIfFirst(input);
  else keep(key, text);
  inHand.set(input.process, text);
  if (read(key) === text) keep(ADDRESS_KEY, link.slice(link.indexOf("#")));
}

function ifValid(input: () => unknown): Document | undefined {
  const checked = attempt(() => {
    const value = input() as Document;
    Live.check(value);
    return value;
  });
  return "value" in checked ? checked.value : undefined;
}

export function keptCase(process: unknown): Document | undefined {
  return ifValid(() => JSON.parse(read(caseKey(process)) ?? ""));
}

/** Gives the kept case that `input` would replace, unless the two are the same. */
export function displacedBy(input: Document): Document[] {
  const own = keptCase(input.process);
  return own && textOf(own) !== textOf(input) ? [own] : [];
}

/** Gives the case at which the last visit ended. */
export function lastCase(): Document | undefined {
  const link = readCase(read(ADDRESS_KEY) ?? "", "case");
  return link && "value" in link ? ifValid(() => link.value) : undefined;
}

/** If the address has no settings, this gives it those at which the last visit ended. */
export function resume(): void {
  attempt(() => {
    const hash = localStorage.getItem(ADDRESS_KEY);
    if (hash?.startsWith("#") && !location.hash) history.replaceState(null, "", hash);
  });
}

export function forgetWork(): void {
  const isWork = (key: string): boolean => key === ADDRESS_KEY || key.startsWith(caseKey(""));
  for (const key of Object.keys(localStorage).filter(isWork)) localStorage.removeItem(key);
}
