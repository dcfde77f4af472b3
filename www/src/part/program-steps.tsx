import type { JSX } from "preact";
import { valueAt } from "../basics/document";
import { Controls, PATH_KEYS, Rarer } from "../form/controls";
import { OPENED_PROGRAM } from "../nc/opened-program";
import { OwnProgram } from "../nc/own-program";
import { FigurePanel } from "../plots/figure-panel";
import type { StepList } from "../screen/steps";
import { useHolds, useWorkbench } from "../state/workbench";
import { FEED } from "./finish-step";
import { PartScreen } from "./part-screen";

const roughing = (...keys: string[]): string[] => keys.map((key) => `roughing.${key}`);
const SERVO_LIMITS = ["z_acceleration_m_s2", "z_speed_mm_s", "stroke_um", "blocks_per_s"].map(
  (key) => `limits.max_${key}`,
);

/** Shows the inputs of the blank and its roughing. `own` adds those that only one process has. */
function Roughing({ own = [] }: { own?: string[] }): JSX.Element {
  const { draft, process } = useWorkbench();
  // An input that does not suit the blank is hidden, unless it holds a value to take out.
  const shown = (key: string, suits: boolean): string[] =>
    suits || valueAt(draft, `roughing.${key}`) !== undefined ? [key] : [];
  const radius = shown("blank_radius_mm", valueAt(draft, "roughing.blank") === "sphere");
  const diameter = shown(
    "blank_diameter_mm",
    process.key === "turning" || !valueAt(draft, "part.length_mm"),
  );
  return (
    <>
      <Controls paths={roughing("blank", ...radius, ...diameter, "extra_thickness_mm")} />
      <Controls paths={roughing("depth_um", "feed_um_rev", ...own)} />
      <Rarer
        title="Roughing tool and last passes"
        paths={roughing("nose_radius_mm", "spindle_rpm", "last_passes")}
      />
    </>
  );
}

function TurningTimeStep(): JSX.Element {
  const inputs = (
    <>
      <Roughing />
      <h2>Finishing</h2>
      <Controls paths={[FEED, "cut.depth_um"]} />
      <Rarer title="Start and end of a pass" paths={["cut.lead_in_mm", "cut.past_centre_mm"]} />
    </>
  );
  return (
    <PartScreen topic="part_time" inputs={inputs}>
      <FigurePanel title="Blank and passes" figures="part_stock" />
      <FigurePanel title="Feed over the part" figures="part_feed" />
    </PartScreen>
  );
}

function ServoStep(): JSX.Element {
  const inputs = (
    <>
      <Controls paths={[["cut.spindle_rpm", "cut.speed_m_s"], FEED, "tool.clearance_deg"]} />
      <h2>Your machine's limits</h2>
      <Controls paths={SERVO_LIMITS} />
    </>
  );
  return (
    <PartScreen topic="part_servo" inputs={inputs}>
      <FigurePanel title="Z in one turn" figures="part_servo" wide />
    </PartScreen>
  );
}

function RasterBlankStep(): JSX.Element {
  return (
    <PartScreen topic="part_time" inputs={<Roughing own={["step_um"]} />}>
      <FigurePanel title="Blank and layers" figures="part_stock" wide />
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
  { value: "servo", label: "Servo", Step: ServoStep },
  PROGRAM,
  OPENED_PROGRAM,
];
export const RASTER_PROGRAM_STEPS: StepList = [
  { value: "path", label: "Tool path", Step: RasterTimeStep },
  { value: "blank", label: "Blank", Step: RasterBlankStep },
  PROGRAM,
  OPENED_PROGRAM,
];
