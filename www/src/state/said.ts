import { signal } from "@preact/signals";

const SAID_FOR_MS = 6000;

/** Holds a sentence about what has just happened. It shows for a few seconds, in any view. */
export const said = signal<string>();

let timer: ReturnType<typeof setTimeout> | undefined;

export function say(words: string): void {
  said.value = words;
  clearTimeout(timer);
  timer = setTimeout(() => {
    said.value = undefined;
  }, SAID_FOR_MS);
}

/** Tells the user that a file which they opened has taken the place of their last one. */
export function sayReplaced(name: string): void {
  say(`This job now holds the new file in place of ${name}. Undo brings that back.`);
}
