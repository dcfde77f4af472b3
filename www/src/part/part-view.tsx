import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useLongJob } from "../engine/long-job";
import { Controls } from "../form/controls";
import { DrawingForm } from "../form/drawing-form";
import { exportFile } from "../form/export";
import { Fault } from "../form/files";
import { FigurePanel } from "../plots/figure-panel";
import { Removal, type StepList } from "../screen/steps";
import { useHolds, useWorkbench } from "../state/workbench";
import { CatalogueMirror } from "./catalogue-mirror";
import { FinishStep } from "./finish-step";
import { LensFile } from "./lens-file";
import { PartScreen } from "./part-screen";
import { SagStep } from "./sag-step";

const ARC = ["tool.lead_deg", "tool.trail_deg", "cut.depth_um"];
const RASTER_VIEWS = [
  { value: "part_shape", label: "Drawing" },
  { value: "part_heights", label: "Heights" },
] as const;
/** These inputs mean nothing without a part, so they leave with it. */
const OF_THE_PART = [
  "part",
  "roughing",
  "cut.lead_in_mm",
  "cut.past_centre_mm",
  "cut.servo",
  "cut.on_parent",
];

function ShapeStep(): JSX.Element {
  const workbench = useWorkbench();
  const [job, hasPart] = [useLongJob("sagCsv", [workbench.lastValid]), useHolds("part")];
  const [showsCatalogue, showCatalogue] = useState(false);
  const save = (): void =>
    job.start([workbench.lastValid, workbench.units], (text) => exportFile("sag-table.csv", text));
  const inputs = (
    <>
      <DrawingForm />
      <LensFile />
      {showsCatalogue && <CatalogueMirror onClose={() => showCatalogue(false)} />}
      <div class="buttons">
        <button type="button" onClick={() => showCatalogue(true)}>
          Off-axis mirror from a catalogue
        </button>
        <button type="button" disabled={!hasPart || workbench.stale} onClick={save}>
          Export the sag table
        </button>
      </div>
      <Fault problem={job.problem} />
    </>
  );
  return (
    <PartScreen topic="part_shape" inputs={inputs} addsPart>
      <FigurePanel
        title="The part"
        figures={workbench.process.key === "turning" ? "part_shape" : RASTER_VIEWS}
        wide
        tall
      />
    </PartScreen>
  );
}

function ToolStep(): JSX.Element {
  const isTurned = useWorkbench().process.key === "turning";
  const own = isTurned ? ["tool.clearance_deg", "tool.height_mm"] : ["tool.swing_radius_mm"];
  return (
    <PartScreen
      topic="part_tool"
      inputs={<Controls paths={["tool.nose_radius_mm", ...own, ...ARC]} />}
    >
      <FigurePanel title="Where the tool fits" figures="part_tool" />
      {isTurned && <FigurePanel title="The arc that cuts" figures="part_window" />}
    </PartScreen>
  );
}

const Extra = (): JSX.Element | false =>
  useHolds("part") && (
    <Removal
      label="Remove the part"
      question="Take the part out of this job?"
      paths={OF_THE_PART}
    />
  );

export const PART_STEPS: StepList = [
  { value: "shape", label: "Shape", Step: ShapeStep, Extra },
  { value: "sag", label: "Check the sag", Step: SagStep, Extra },
  { value: "tool", label: "Does the tool fit?", Step: ToolStep, Extra },
  { value: "finish", label: "Finish over the part", Step: FinishStep, Extra },
];
