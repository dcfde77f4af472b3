/** Keeps the undo history of what a view holds apart from the case, such as filters and rulers. */

import { signal } from "@preact/signals";
import { SAME_EDIT_MS } from "./work";

const MOST_MOVES = 50;

/** Where and when a change was made. */
export interface Origin {
  view: string;
  at: number;
}

export interface Move extends Origin {
  /** The key under which the changed value is kept. */
  key: string;
  /** Names what changed, in the sentence that Undo shows. */
  name: string;
  back: () => void;
  forth: () => void;
}

export const moves = signal<{ undo: Move[]; redo: Move[] }>({ undo: [], redo: [] });

/**
 * Records a change for Undo. Changes that follow closely, as in a drag or in opening a file, undo
 * together.
 */
export function recordMove(move: Omit<Move, "at">): void {
  const { key, view, back, forth } = move;
  const [{ undo }, at] = [moves.peek(), performance.now()];
  const last = undo.at(-1);
  if (last?.view !== view || at - last.at > SAME_EDIT_MS) {
    moves.value = { undo: [...undo, { ...move, at }].slice(-MOST_MOVES), redo: [] };
    return;
  }
  const both = (first: () => void, second: () => void) => (): void => {
    first();
    second();
  };
  const joined =
    last.key === key ? { forth } : { back: both(back, last.back), forth: both(last.forth, forth) };
  moves.value = { undo: [...undo.slice(0, -1), { ...last, at, ...joined }], redo: [] };
}

export function replay(way: "undo" | "redo", move: Move): void {
  const other = way === "undo" ? "redo" : "undo";
  const all = moves.peek();
  moves.value = {
    ...all,
    [way]: all[way].filter((one) => one !== move),
    [other]: [...all[other], move],
  };
  (way === "undo" ? move.back : move.forth)();
}
