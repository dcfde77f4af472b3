/** The views and their steps, by the names that links and browser storage hold. */

/** A view, and perhaps one of its steps. Without a step, the view opens at its first. */
export interface ViewAndStep {
  view: string;
  step?: string;
}

const WEAR_STEPS = ["picture", "flank", "ridges", "remedy", "history"];
const FILE_STEPS = ["open", "analyse", "diagnose", "report", "export"];
const OPTIC_STEPS = ["form", "ripple", "correct"];

const within = (view: string, steps: string[]): [string, string][] =>
  steps.map((step) => [view, step]);

/**
 * Lists the views of earlier releases that are gone, each with the view and the step at which its
 * steps now are. The first is where a link without a step leads.
 */
const FORMER_VIEWS = new Map<string, [view: string, step: string][]>([
  ["trials", [["measure", "trials"]]],
  ["measured", within("measure", FILE_STEPS)],
  ["wear", within("tool", WEAR_STEPS)],
  ["nose", [["tool", "nose"]]],
  ["strategy", within("program", ["path", "shift", "optimise", "program"])],
  [
    "head",
    [
      ["tool", "tilt"],
      ["program", "program"],
    ],
  ],
  ["signals", [...within("tool", ["edge", "forces"]), ["measure", "spectrum"]]],
]);

/** These steps of the Part view have moved to other views. */
const FORMER_STEPS_OF_PART = new Map<string | undefined, [view: string, step: string]>([
  ["time", ["program", "path"]],
  ["program", ["program", "program"]],
  ["correct", ["measure", "correct"]],
]);

/** Finds where the content of a view and a step is today, whichever release named them. */
export function placeToday({ view, step }: ViewAndStep): ViewAndStep {
  const steps = FORMER_VIEWS.get(view);
  const moved =
    view === "part"
      ? FORMER_STEPS_OF_PART.get(step)
      : (steps?.find(([, own]) => own === step) ?? steps?.[0]);
  return moved ? { view: moved[0], step: moved[1] } : { view, step };
}

export const MEASURED_FILE = "measured file";

/**
 * Names what a place works on. The steps that read wear from chips share their images and rulers,
 * and those of a measured file share that file. Any other step stands alone.
 */
export function subjectOf({ view, step = "" }: ViewAndStep): string {
  if (view === "measure" && [...FILE_STEPS, ...OPTIC_STEPS].includes(step)) return MEASURED_FILE;
  if (view === "tool" && WEAR_STEPS.includes(step)) return "wear";
  return ["tool", "measure"].includes(view) ? `${view} ${step}` : view;
}
