/** The rules by which an edit changes a case, or is refused and leaves the case as it was. */

import { Live } from "#engine";
import { type Change, changed, type Document, type Json, valueAt } from "../basics/document";
import { attempt, type Problem } from "../basics/problem";

const CORRECTION_CLEARED =
  "The form correction was measured on the old size and shape, so it is cleared. Undo brings it back.";

export interface CaseEdit {
  /**
   * Works out the changes for the case that they are applied to. That case may differ from the one
   * on the screen, since another entry may be refused or another tab may have changed it.
   */
  changes: (document: Document) => Change[];
  /** Names the field that the edit came from, if it came from one. */
  field?: string;
}

export interface Work {
  /** The case as the user last confirmed it. It is calculated, stored and exported. */
  lastValid: Document;
  /**
   * The edits that the case has refused. They wait, because another entry may make them right: a
   * wider lens may need its new radius too.
   */
  refused: CaseEdit[];
  /** The case with the refused edits in it. Only the form shows this. */
  draft: Document;
  /** Says why the draft is not a valid case. Without one, refused edits wait to be confirmed again. */
  problem?: Problem;
  /** Tells the user of something that was dropped. The next change clears it. */
  dropped?: string;
}

export function newWork(input: Document): Work {
  return { lastValid: input, draft: input, refused: [] };
}

function applied(document: Document, edits: CaseEdit[]): Document {
  return edits.reduce((document, { changes }) => changed(document, changes(document)), document);
}

/**
 * Trials, chips and ridges were each measured in one cut. So before the case changes, the cut that
 * they took from it is written down as their own.
 */
function withRecordsFixed(input: Document, edits: CaseEdit[]): Document {
  const paths = edits.flatMap(({ changes }) => changes(input).map(({ path }) => path));
  const pins = Live.pin_readings(input, paths).filter(
    ({ path }) => valueAt(input, path) === undefined,
  );
  const trials = input.trials ? (Live.trials_in_full(input) as Json) : undefined;
  return changed(input, [{ path: "trials", value: trials }, ...pins]);
}

/** Applies all these edits, or refuses them all. */
function tried(input: Document, edits: CaseEdit[], isFixed: boolean): Work {
  const isIdle = JSON.stringify(applied(input, edits)) === JSON.stringify(input);
  if (isIdle) return newWork(input);
  const edited = applied(isFixed ? input : withRecordsFixed(input, edits), edits);
  const clearing = ["part.correction_nm", "part.correction_terms_nm", "part.recut"].some((path) =>
    valueAt(input, path),
  )
    ? Live.outdated_correction({ part: input.part }, { part: edited.part })
    : [];
  const draft = clearing.length > 0 ? changed(edited, clearing) : edited;
  const checked = attempt(() => Live.check(draft));
  if ("problem" in checked) return { lastValid: input, refused: edits, draft, ...checked };
  return {
    ...newWork(draft),
    dropped: clearing.length > 0 && draft.part ? CORRECTION_CLEARED : undefined,
  };
}

/** Keeps these edits waiting, even if they would now be valid. Only the user may confirm them. */
export function withWaiting(input: Document, refused: CaseEdit[]): Work {
  const { lastValid, draft, problem } = tried(input, refused, false);
  const isIdle = lastValid === input && !problem;
  return isIdle ? newWork(input) : { lastValid: input, refused, draft, problem };
}

/** Whether a new edit takes the place of a refused one, because it sets the same input. */
function replaces(edit: CaseEdit, { field }: CaseEdit, draft: Document): boolean {
  if (field === undefined || edit.field !== undefined)
    return field !== undefined && field === edit.field;
  const reaches = ({ path }: Change): boolean =>
    field === path || [".", "["].some((mark) => field.startsWith(path + mark));
  return edit.changes(draft).some(reaches);
}

/**
 * Applies an edit alone if that is valid, so that one wrong entry neither holds it back nor slips
 * in with it. If not, it tries the edit with the refused ones, since some inputs are valid only
 * together. `isFixed` skips work that the last move of a drag has already done.
 */
export function withEdit(
  { lastValid, refused, draft }: Work,
  edit: CaseEdit,
  isFixed: boolean,
): Work {
  const waiting = refused.filter((other) => !replaces(edit, other, draft));
  // A refused button may have added an item to a list, and later entries count on that.
  if (waiting.length > 0 && waiting.every(({ field }) => field !== undefined)) {
    const alone = tried(lastValid, [edit], isFixed);
    if (!alone.problem) return { ...withWaiting(alone.lastValid, waiting), dropped: alone.dropped };
  }
  return tried(lastValid, [...waiting, edit], isFixed);
}
