import { useCallback, useLayoutEffect, useState } from "preact/hooks";
import { Live } from "#engine";
import { type Change, changed, type Document, valueAt } from "../basics/document";
import { attempt, type Problem } from "../basics/problem";
import { displacedBy } from "./keeping";

const MAX_UNDO = 200;
// Changes to one input that follow this closely, as in a drag or in typing, undo together.
export const SAME_EDIT_MS = 700;

// Changes that follow this closely are drawn coarse, and then fine once they stop.
const MOVING_MS = 250;

const CORRECTION_CLEARED = "The form correction was for the old diameter, and is cleared.";

export interface Work {
  /** The form shows this draft, which may not be a valid case. */
  draft: Document;
  /** The pictures show this, which is the last draft that was valid. */
  lastValid: Document;
  problem?: Problem;
  /** Says why the link in the address did not open. */
  linkProblem?: Problem;
  /**
   * Tells the user of something that was lost, such as refused text in another view. The next
   * change clears it.
   */
  dropped?: string;
  /** While the user changes the diameter, this holds the last draft that had a form correction. */
  corrected?: Document;
  /** Counts the cases opened, so that views can start afresh for each. */
  opened: number;
  /** Says whether the user has changed anything. Until then, the address stays as it came. */
  edited: boolean;
  past: Document[];
  future: Document[];
  isMoving: boolean;
  last?: { inputs: string; at: number };
}

export function newWork(first: Document): Work {
  return {
    draft: first,
    lastValid: first,
    opened: 0,
    edited: false,
    isMoving: false,
    past: [],
    future: [],
  };
}

function withDraft(work: Work, draft: Document, last?: Work["last"]): Work {
  const checked = attempt(() => Live.check(draft));
  const next = {
    ...work,
    draft,
    edited: true,
    problem: undefined,
    linkProblem: undefined,
    dropped: undefined,
    corrected: undefined,
  };
  if ("problem" in checked) return { ...next, ...checked };
  if (JSON.stringify(draft) === JSON.stringify(work.lastValid)) return next;
  const pause = last && last.inputs === work.last?.inputs ? last.at - work.last.at : Infinity;
  const past = pause < SAME_EDIT_MS ? work.past : [...work.past, work.lastValid].slice(-MAX_UNDO);
  return { ...next, lastValid: draft, past, future: [], last, isMoving: pause < MOVING_MS };
}

/**
 * Opens a case. It replaces the one that its process keeps, so that one goes into the history for
 * Undo.
 */
export function withCase(work: Work, draft: Document): Work {
  const next = withDraft(work, draft);
  const isOther = next.lastValid.process !== work.lastValid.process;
  const past = [...next.past, ...(isOther ? displacedBy(draft) : [])];
  return { ...next, past, opened: work.opened + 1 };
}

/**
 * A new diameter clears the form correction. But to type 20 again the user must pass through 2, so
 * the draft that had the correction is remembered until some other input changes.
 */
function withCorrection(work: Work, draft: Document, paths: string[], last: Work["last"]): Work {
  const corrected = valueAt(work.draft, "part.correction_nm") ? work.draft : work.corrected;
  const resized = corrected && Live.resized(corrected, draft, paths);
  if (!resized) return withDraft(work, draft, last);
  const dropped = resized.holds ? undefined : CORRECTION_CLEARED;
  return { ...withDraft(work, changed(draft, [resized.edit]), last), corrected, dropped };
}

/**
 * Applies changes. Chips and ridges were measured in one cut, so before the cut changes, that cut
 * is written into the case as theirs.
 */
function withChanges(work: Work, changes: Change[]): Work {
  const isUnsaid = ({ path }: Change): boolean =>
    [work.lastValid, work.draft].every((document) => valueAt(document, path) === undefined);
  const last = { inputs: changes[0]?.path ?? "", at: performance.now() };
  // The first move of a drag has already written that cut down, so later moves need not ask again.
  const continuesDrag = work.isMoving && work.last?.inputs === last.inputs;
  const paths = changes.map(({ path }) => path);
  const pins = continuesDrag ? [] : Live.pin_readings(work.lastValid, paths).filter(isUnsaid);
  return withCorrection(work, changed(work.draft, [...pins, ...changes]), paths, last);
}

/**
 * Goes back or forward in the history. The fields are made anew only when they must be, since that
 * loses the focus.
 */
function restored(
  work: Work,
  lastValid: Document,
  past: Document[],
  future: Document[],
  isStale: boolean,
): Work {
  const afresh = isStale || lastValid.process !== work.lastValid.process;
  return {
    draft: lastValid,
    lastValid,
    past,
    future,
    edited: true,
    isMoving: false,
    opened: work.opened + Number(afresh),
  };
}

/** A case, and the ways to change it. */
export interface Editor extends Work {
  /** Whether the pictures lag behind a field that is wrong. */
  stale: boolean;
  edit: (changes: Change[]) => void;
  open: (document: Document) => void;
  /** Each of these two is absent when there is nothing to undo or to redo. */
  undo?: () => void;
  redo?: () => void;
  update: (change: (work: Work) => Work) => void;
  /** A field calls this when it cannot read its text, because such text never reaches the draft. */
  setUnreadable: (path: string, unreadable: boolean) => void;
}

export function useEditor(first: () => Work): Editor {
  const [work, update] = useState(first);
  const [unreadable, setUnreadablePaths] = useState<string[]>([]);
  const setUnreadable = useCallback((path: string, isUnreadable: boolean): void => {
    setUnreadablePaths((paths) => {
      if (paths.includes(path) === isUnreadable) return paths;
      return isUnreadable ? [...paths, path] : paths.filter((other) => other !== path);
    });
  }, []);
  useLayoutEffect(() => {
    if (!work.isMoving) return;
    const timer = setTimeout(() => update((work) => ({ ...work, isMoving: false })), MOVING_MS);
    return () => clearTimeout(timer);
  }, [work]);
  const stale = work.problem !== undefined || unreadable.length > 0;
  const { lastValid, past, future } = work;
  const [before, after] = [past.at(-1), future.at(-1)];
  const mend = (): void => update(restored(work, lastValid, past, future, true));
  const back =
    before &&
    ((): void => update(restored(work, before, past.slice(0, -1), [...future, lastValid], false)));
  return {
    ...work,
    stale,
    edit: (changes) => update((work) => withChanges(work, changes)),
    open: (draft) => update((work) => withCase(work, draft)),
    undo: stale ? mend : back,
    redo:
      after &&
      (() => update(restored(work, after, [...past, lastValid], future.slice(0, -1), stale))),
    update,
    setUnreadable,
  };
}
