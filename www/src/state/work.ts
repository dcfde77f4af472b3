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
   * The edits that the case has refused. They wait, because the next entry may make them right: a
   * wider lens may need its new radius too.
   */
  refused: CaseEdit[];
  /** The case with the refused edits in it. Only the form shows this. */
  draft: Document;
  /** Says why the draft is not a valid case. */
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
  const clearing = valueAt(input, "part.correction_nm")
    ? Live.outdated_correction({ part: input.part }, { part: edited.part })
    : undefined;
  const draft = clearing ? changed(edited, [clearing]) : edited;
  const checked = attempt(() => Live.check(draft));
  if ("problem" in checked) return { lastValid: input, refused: edits, draft, ...checked };
  return { ...newWork(draft), dropped: clearing && draft.part ? CORRECTION_CLEARED : undefined };
}

/**
 * Applies the edits together if they make a valid case. If not, it applies each field's entry that
 * is valid alone, so that one wrong entry does not hold the others back. `isFixed` skips work that
 * the last move of a drag has already done.
 */
export function withEdits(input: Document, edits: CaseEdit[], isFixed = false): Work {
  const together = tried(input, edits, isFixed);
  // A button may have added or removed an item of a list, and the later entries count on that.
  const areApart = edits.length > 1 && edits.every(({ field }) => field !== undefined);
  if (!together.problem || !areApart) return together;
  for (const edit of edits) {
    const alone = tried(input, [edit], isFixed);
    if (alone.problem || alone.lastValid === input) continue;
    const rest = withEdits(
      alone.lastValid,
      edits.filter((other) => other !== edit),
    );
    return { ...rest, dropped: rest.dropped ?? alone.dropped };
  }
  return together;
}
