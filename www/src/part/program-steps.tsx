import type { JSX } from "preact";
import { Controls, PATH_KEYS } from "../form/controls";
import { OPENED_PROGRAM } from "../nc/opened-program";
import { OwnProgram } from "../nc/own-program";
import { FigurePanel } from "../plots/figure-panel";
import type { StepList } from "../screen/steps";
import { useHolds, useWorkbench } from "../state/workbench";
import { FEED } from "./finish-step";
import { PartScreen } from "./part-screen";

const ROUGHING = ["blank", "depth_um", "feed_um_rev", "last_passes"].map(
  (key) => `roughing.${key}`,
);

function TurningTimeStep(): JSX.Element {
  return (
    <PartScreen
      topic="part_time"
      inputs={
        <>
          <p class="note">
            The tool comes down at the part's rim. If the blank is wider, type the blank's diameter
            as the part's.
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
    Tap <strong>Add a path</strong> above. The path adds the entries and the returns, which a
    program needs.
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
  return hasPart && isReady ? (
    <OwnProgram topic="part_time" withGroups />
  ) : (
    <PartScreen topic="part_time" inputs={NO_PATH}>
      {null}
    </PartScreen>
  );
}

const PROGRAM = { value: "program", label: "NC program", Step: ProgramStep };

export const TURNED_PROGRAM_STEPS: StepList = [
  { value: "path", label: "Blank and passes", Step: TurningTimeStep },
  PROGRAM,
  OPENED_PROGRAM,
];
export const RASTER_PROGRAM_STEPS: StepList = [
  { value: "path", label: "Tool path", Step: RasterTimeStep },
  PROGRAM,
  OPENED_PROGRAM,
];
