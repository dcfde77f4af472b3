import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Controls, More } from "../form/controls";
import { ChipPanel } from "../plots/chip-panel";
import { FigurePanel } from "../plots/figure-panel";
import { Groups, Screen, useReport } from "../screen/screen";
import { useWorkbench } from "../state/workbench";
import { ChipSource } from "./chip-source";
import { BASIS, READINGS, type Reading, readingOf, TOLERANCE, useOtherReadings } from "./readings";

const TOOL = [
  "flank_wear.land_angle_deg",
  "flank_wear.correction_factor",
  "tool.rake_deg",
  "tool.clearance_deg",
  "flank_wear.worn_at.depth_um",
  "flank_wear.worn_at.pitch_um",
];

export function FlankStep(): JSX.Element {
  const { draft, edit } = useWorkbench();
  const [chosen, setChosen] = useState<Reading>("widths");
  const { switchTo } = useOtherReadings();
  const kind = readingOf(draft) ?? chosen;
  const choose = (next: Reading): void => {
    setChosen(next);
    const path = READINGS.none.paths[0] as string;
    edit([...switchTo(next), ...(next === "none" ? [{ path, value: true }] : [])]);
  };
  const report = useReport("flank");
  const inputs = (
    <>
      <p class="guide">
        A worn tool cannot cut the thin ends of a chip. The width at which they break off shows how
        worn it is.
      </p>
      <select
        class="wide"
        aria-label="What you know"
        value={kind}
        onChange={(event) => choose(event.currentTarget.value as Reading)}
      >
        {Object.entries(READINGS).map(([value, { label }]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      {kind !== "none" && <Controls paths={[...READINGS[kind].paths, TOLERANCE]} />}
      <ChipSource />
      <More title="The tool, and the cut that wore it" paths={TOOL} />
    </>
  );
  return (
    <Screen report={report} basis={BASIS} inputs={inputs}>
      <ChipPanel probe />
      <FigurePanel title="Thickness" figures="probe_thickness" />
      <Groups report={report} />
    </Screen>
  );
}
