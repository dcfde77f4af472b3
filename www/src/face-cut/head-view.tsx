import type { JSX } from "preact";
import { Controls } from "../form/controls";
import { Sketch } from "../form/sketch";
import { OPENED_PROGRAM } from "../nc/opened-program";
import { OwnProgram } from "../nc/own-program";
import { FigurePanel } from "../plots/figure-panel";
import { Groups, Screen, useReport } from "../screen/screen";
import type { StepList } from "../screen/steps";
import { useWorkbench } from "../state/workbench";

const BASIS = "These figures are for a tilted head on a perfectly straight slide.";
const PATHS = [
  "head_tilt_urad",
  "part.flatness_nm",
  "tool.swing_radius_mm",
  "part.width_mm",
  "part.length_mm",
  ["cut.feed_mm_min", "cut.feed_um_rev"],
];

export function FacedPartStep(): JSX.Element {
  const [report, { process }] = [useReport("head"), useWorkbench()];
  const inputs = (
    <>
      <Sketch above={process.part} />
      <Controls paths={process.part} />
    </>
  );
  return (
    <Screen report={report} basis={BASIS} inputs={inputs}>
      <FigurePanel title="Marks on the part" figures="marks_across" wide />
      <FigurePanel title="Finish across the part" figures="finish_across" />
      <Groups report={report} />
    </Screen>
  );
}

export function TiltStep(): JSX.Element {
  const report = useReport("head");
  return (
    <Screen report={report} basis={BASIS} inputs={<Controls paths={PATHS} />}>
      <FigurePanel title="Hollow" figures="hollow" />
      <FigurePanel title="Marks on the part" figures="marks_across" />
      <FigurePanel title="Finish across the part" figures="finish_across" />
      <Groups report={report} />
    </Screen>
  );
}

export const FACING_PROGRAM_STEPS: StepList = [
  { value: "program", label: "NC program", Step: () => <OwnProgram topic="head" /> },
  OPENED_PROGRAM,
];
