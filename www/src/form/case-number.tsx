import type { JSX } from "preact";
import type { Document } from "../basics/document";
import { inUnits } from "../basics/problem";
import { useSelector } from "../basics/signals";
import { useWorkbench } from "../state/workbench";
import { NumberBox, type NumberProps } from "./number-box";

const WAITING = "This value is not used yet, because it does not fit with the other inputs.";
const FITS_NOW =
  "This value was refused, but it fits the other inputs now. Which value do you want?";

interface Props extends Omit<NumberProps, "problem" | "refusal" | "onDropped"> {
  /** The box stands for these inputs of the case. Its edits name the first as their field. */
  paths: readonly string[];
  /** Gives the number that a case holds for this box, in words. */
  inWords: (input: Document) => string;
}

/** Shows a number of the case. If the case refuses it, the box says why and offers the old value. */
export function CaseNumber({ paths, inWords, ...props }: Props): JSX.Element {
  const workbench = useWorkbench();
  const { problem, units, opened, takeBack, tell } = workbench;
  const field = paths[0] as string;
  const kept = useSelector(() =>
    workbench.refused.some((edit) => edit.field === field)
      ? inWords(workbench.lastValid)
      : undefined,
  );
  const refusal =
    kept === undefined ? undefined : { kept, fitsNow: !problem, takeBack: () => takeBack(field) };
  const blame = problem && paths.includes(problem.field) ? inUnits(problem, units) : undefined;
  const waiting = refusal && (refusal.fitsNow ? FITS_NOW : WAITING);
  return (
    <NumberBox
      {...props}
      problem={blame ?? waiting}
      refusal={refusal}
      onDropped={(words) => workbench.opened === opened && tell(words)}
    />
  );
}
