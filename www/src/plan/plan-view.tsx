import type { JSX } from "preact";
import { OPENED_PROGRAM } from "../nc/opened-program";
import { Removal, type StepList } from "../screen/steps";
import { useHolds } from "../state/workbench";
import { OptimiseStep } from "./optimise-step";
import { PathStep } from "./path-step";
import { ProgramStep } from "./program-step";
import { ShiftStep } from "./shift-step";

const Extra = (): JSX.Element | false =>
  useHolds("path") && (
    <Removal
      label="Remove the path"
      question="Take the tool path and the machine's tolerances out of this job?"
      paths={["path", "machine"]}
    />
  );

/** The steps that plan the raster cut of a flat rectangle. */
export const PLAN_STEPS: StepList = [
  { value: "path", label: "Tool path", Step: PathStep, Extra },
  { value: "shift", label: "Shift", Step: ShiftStep, Extra },
  { value: "optimise", label: "Quickest plan", Step: OptimiseStep, Extra },
  { value: "program", label: "NC program", Step: ProgramStep, Extra },
  OPENED_PROGRAM,
];
