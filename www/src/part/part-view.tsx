import type { JSX } from "preact";
import { useLongJob } from "../engine/long-job";
import { Controls, PATH_KEYS } from "../form/controls";
import { DrawingForm } from "../form/drawing-form";
import { exportFile } from "../form/export";
import { Fault } from "../form/files";
import { useProgram } from "../nc/program";
import { FigurePanel } from "../plots/figure-panel";
import { Steps } from "../screen/steps";
import { useHolds, useWorkbench } from "../state/workbench";
import { CorrectStep } from "./correct-step";
import { FEED, FinishStep } from "./finish-step";
import { LensFile } from "./lens-file";
import { PartScreen } from "./part-screen";

const ARC = ["tool.lead_deg", "tool.trail_deg", "cut.depth_um"];
const ROUGHING = ["roughing.blank", "roughing.depth_um", "roughing.feed_um_rev"];

function ShapeStep(): JSX.Element {
  const workbench = useWorkbench();
  const [job, hasPart] = [useLongJob("sagCsv", [workbench.lastValid]), useHolds("part")];
  const save = (): void =>
    job.start([workbench.lastValid, workbench.units], (text) => exportFile("sag-table.csv", text));
  const inputs = (
    <>
      <DrawingForm />
      <LensFile />
      <div class="buttons">
        <button type="button" disabled={!hasPart || workbench.stale} onClick={save}>
          Export the sag table
        </button>
      </div>
      <Fault problem={job.problem} />
    </>
  );
  return (
    <PartScreen topic="part_shape" inputs={inputs} addsPart>
      <FigurePanel title="The part" figures="part_shape" wide />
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
      {isTurned && <FigurePanel title="The tool's window" figures="part_window" />}
    </PartScreen>
  );
}

function TurningTimeStep(): JSX.Element {
  return (
    <PartScreen
      topic="part_time"
      inputs={
        <>
          <h2>Blank</h2>
          <p class="note">
            The tool comes down at the rim. For a wider blank, give its diameter as the part's.
          </p>
          <Controls paths={[...ROUGHING, FEED, "cut.depth_um"]} />
        </>
      }
    >
      <FigurePanel title="Blank and passes" figures="part_stock" />
      <FigurePanel title="Feed over the part" figures="part_feed" />
    </PartScreen>
  );
}

const NO_PATH = (
  <p class="guide wide">
    Tap <strong>Add a path</strong> in the answer, for the entries and the returns.
  </p>
);

function RasterTimeStep(): JSX.Element {
  const hasPath = useHolds("path");
  return (
    <PartScreen
      topic="part_time"
      inputs={<Controls paths={[FEED, "cut.step_um", ...(hasPath ? PATH_KEYS : [])]} />}
    >
      {hasPath ? (
        <FigurePanel title="Shift from pass to pass" figures="part_shift" wide />
      ) : (
        NO_PATH
      )}
    </PartScreen>
  );
}

function ProgramStep(): JSX.Element {
  const [hasPart, hasPath] = [useHolds("part"), useHolds("path")];
  const isReady = useWorkbench().process.key === "turning" || hasPath;
  const { inputs, listing } = useProgram(hasPart && isReady);
  return (
    <PartScreen topic="part_time" inputs={isReady ? inputs : NO_PATH}>
      {isReady && listing}
    </PartScreen>
  );
}

const FIRST = [
  { value: "shape", label: "1 Shape", Step: ShapeStep },
  { value: "tool", label: "2 Tool", Step: ToolStep },
  { value: "finish", label: "3 Finish", Step: FinishStep },
] as const;
const PROGRAM = { value: "program", label: "5 Program", Step: ProgramStep };
const TURNING = [
  ...FIRST,
  { value: "time", label: "4 Time", Step: TurningTimeStep },
  PROGRAM,
  { value: "correct", label: "6 Correct", Step: CorrectStep },
] as const;
const RASTER = [
  ...FIRST,
  { value: "time", label: "4 Time", Step: RasterTimeStep },
  PROGRAM,
] as const;

export function PartView(): JSX.Element {
  const removal = {
    label: "Remove the part",
    question: "Take the part out of this case?",
    paths: ["part", "roughing"],
  };
  return (
    <Steps
      steps={useWorkbench().process.key === "turning" ? TURNING : RASTER}
      removal={useHolds("part") ? removal : undefined}
    />
  );
}
