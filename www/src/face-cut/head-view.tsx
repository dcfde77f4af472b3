import type { JSX } from "preact";
import { Controls } from "../form/controls";
import { useProgram } from "../nc/program";
import { FigurePanel } from "../plots/figure-panel";
import { Groups, Screen, useReport } from "../screen/screen";
import { Steps } from "../screen/steps";

const BASIS = "Exact geometry of a tilted head on a straight slide.";
const PATHS = [
  "head_tilt_urad",
  "part.flatness_nm",
  "tool.swing_radius_mm",
  "part.width_mm",
  "part.length_mm",
  ["cut.feed_mm_min", "cut.feed_um_rev"],
];

function TiltStep(): JSX.Element {
  const report = useReport("head");
  return (
    <Screen report={report} basis={BASIS} inputs={<Controls paths={PATHS} />}>
      <FigurePanel title="Marks on the part" figures="marks_across" wide />
      <FigurePanel title="Finish across the part" figures="finish_across" />
      <FigurePanel title="Hollow" figures="hollow" />
      <Groups report={report} />
    </Screen>
  );
}

function ProgramStep(): JSX.Element {
  const { inputs, listing } = useProgram(true);
  return (
    <Screen report={useReport("head")} basis={BASIS} inputs={inputs}>
      {listing}
    </Screen>
  );
}

const STEPS = [
  { value: "tilt", label: "Marks and tilt", Step: TiltStep },
  { value: "program", label: "Program", Step: ProgramStep },
] as const;

export function HeadView(): JSX.Element {
  return <Steps steps={STEPS} />;
}
