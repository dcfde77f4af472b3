/** Lists the six views, and the steps that each process has in them. */

import type { JSX } from "preact";
import { CutView } from "../cut/cut-view";
import { EdgeStep, NoseStep } from "../edge/fit-screen";
import { EdgeShapeStep } from "../edge/shape-step";
import { FACING_PROGRAM_STEPS, FacedPartStep, TiltStep } from "../face-cut/head-view";
import { LEARN_STEPS } from "../learn/learn-view";
import { CorrectStep } from "../measured/correct-step";
import { FILE_STEPS, MeasureView } from "../measured/measured-view";
import { AgainstProgramStep } from "../measured/program-step";
import { END_MILL_STEPS } from "../micro-mill/tool-view";
import { PART_STEPS } from "../part/part-view";
import { RASTER_PROGRAM_STEPS, TURNED_PROGRAM_STEPS } from "../part/program-steps";
import { PLAN_STEPS } from "../plan/plan-view";
import { type Step, type StepList, Steps } from "../screen/steps";
import { SetupSheet } from "../sheet/setup-sheet";
import { TrialsStep } from "../trials/trials-view";
import { ForcesStep } from "../turning/forces-step";
import { SpectrumStep } from "../turning/spectrum-step";
import { WEAR_STEPS } from "../wear/wear-view";

export interface View {
  /** Links hold this value, so it must not change. */
  value: string;
  /** A view with an empty label has no tab, and is reached from the menu. */
  label: string;
  steps: StepList;
  /** Shows the steps, with whatever they share. */
  Frame: (props: { steps: StepList }) => JSX.Element;
}

interface OwnSteps {
  part?: StepList;
  tool?: StepList;
  program?: StepList;
  /** These follow the steps that every process has under Measure. */
  measure?: Step[];
}

const only = (Step: Step["Step"]): StepList => [{ value: "", label: "", Step }];

const EDGE_STEPS: StepList = [
  { value: "shape", label: "Edge", Step: EdgeShapeStep },
  { value: "nose", label: "Measured nose", Step: NoseStep },
];

const CORRECT_STEP: Step = { value: "correct", label: "Correct the form", Step: CorrectStep };

function ownSteps(process: string, hasPart: boolean): OwnSteps {
  if (process === "micro_mill") return { tool: END_MILL_STEPS };
  if (process === "face_cut")
    return {
      part: only(FacedPartStep),
      tool: [...EDGE_STEPS, { value: "tilt", label: "Head tilt", Step: TiltStep }],
      program: FACING_PROGRAM_STEPS,
    };
  if (process === "turning")
    return {
      part: PART_STEPS,
      tool: [
        ...EDGE_STEPS,
        { value: "edge", label: "Edge radius", Step: EdgeStep },
        { value: "forces", label: "Forces", Step: ForcesStep },
      ],
      program: TURNED_PROGRAM_STEPS,
      measure: [
        { value: "spectrum", label: "Vibration", Step: SpectrumStep },
        { value: "program", label: "Against the program", Step: AgainstProgramStep },
        CORRECT_STEP,
      ],
    };
  return {
    part: PART_STEPS,
    tool: [...EDGE_STEPS, ...WEAR_STEPS],
    program: hasPart ? RASTER_PROGRAM_STEPS : PLAN_STEPS,
    measure: hasPart ? [CORRECT_STEP] : [],
  };
}

/** Lists a process's views, and leaves out any that it lacks. */
export function viewsOf(process: string, hasPart: boolean): [View, ...View[]] {
  const { part, tool, program, measure = [] } = ownSteps(process, hasPart);
  const view = (value: string, label: string, steps?: StepList, Frame = Steps): View[] =>
    steps ? [{ value, label, steps, Frame }] : [];
  const trials = { value: "trials", label: "Trials", Step: TrialsStep };
  return [
    { value: "cut", label: "Cut", steps: only(CutView), Frame: Steps },
    ...view("part", "Part", part),
    ...view("tool", "Tool", tool),
    ...view("program", "Program", program),
    ...view("measure", "Measure", [trials, ...FILE_STEPS, ...measure], MeasureView),
    ...view("learn", "Learn", LEARN_STEPS),
    ...view("sheet", "", only(SetupSheet)),
  ];
}
