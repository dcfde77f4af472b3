/** The one history of what the user did in this tab, for Undo and Redo. */

import { signal, untracked } from "@preact/signals";
import type { UnitSystem } from "#engine";
import { continuesGesture, endGesture } from "./gesture";
import { MEASURED_FILE } from "./places";
import { presentSubject } from "./shown";

const MOST_STEPS = 200;

export type Way = "undo" | "redo";

export interface Step {
  /**
   * A step changes a job's case, or something that one view keeps for the job, or the list of jobs
   * and which of them is open.
   */
  of: "case" | "view" | "list";
  /** Names the job that changed. */
  job: string;
  /** Names what changed in the job. A drag changes one thing many times. */
  key: string;
  /** Each of these two makes its change, and returns words for what it did. */
  undo: (units: UnitSystem) => string;
  redo: (units: UnitSystem) => string;
}

export type Recorded = Step & { subject: string };

const history = signal<Record<Way, Recorded[]>>({ undo: [], redo: [] });

/** Makes one step of two. It is called by the words of the first. */
function joined(first: Recorded, second: Step): Recorded {
  if (first.key === second.key) return { ...first, redo: second.redo };
  return {
    ...first,
    of: second.of === "case" ? "case" : first.of,
    key: "",
    undo: (units) => [second.undo(units), first.undo(units)][1] as string,
    redo: (units) => [first.redo(units), second.redo(units)][0] as string,
  };
}

/** Records a change. The changes of one gesture, such as a drag, undo together. */
export function record(step: Step): Recorded {
  const { undo } = history.peek();
  const last = undo.at(-1);
  const isAlone = step.of === "list" || last?.of === "list" || last?.job !== step.job;
  const steps =
    continuesGesture() && last && !isAlone
      ? [...undo.slice(0, -1), joined(last, step)]
      : [...undo, { ...step, subject: untracked(presentSubject) }];
  history.value = { undo: steps.slice(-MOST_STEPS), redo: [] };
  return steps.at(-1) as Recorded;
}

export const canUndo = (step: Recorded): boolean => history.value.undo.includes(step);

/**
 * Finds the step that Undo or Redo would take. What a view keeps is undone only in the steps that
 * show it. The steps of a measured file pass over changes to the case that were made elsewhere.
 */
export function nextStep(way: Way, job: string): Recorded | undefined {
  const [steps, subject] = [history.value[way], presentSubject()];
  const main = steps.findLast(({ of }) => of !== "view");
  return steps.findLast((step) =>
    step.of === "view"
      ? step.subject === subject && step.job === job
      : step === main &&
        (step.of === "list" || subject !== MEASURED_FILE || step.subject === subject),
  );
}

/** Takes a step, and returns words for what it did. */
export function replay(way: Way, step: Recorded, units: UnitSystem): string {
  const [all, other] = [history.peek(), way === "undo" ? "redo" : "undo"] as const;
  history.value = {
    ...all,
    [way]: all[way].filter((one) => one !== step),
    [other]: [...all[other], step],
  };
  endGesture();
  return step[way](units);
}

/** Forgets the steps that would write over what another tab has just changed. */
export function forgetSteps(isOutdated: (step: Step) => boolean): void {
  const kept = (way: Way): Recorded[] => history.peek()[way].filter((step) => !isOutdated(step));
  history.value = { undo: kept("undo"), redo: kept("redo") };
}
