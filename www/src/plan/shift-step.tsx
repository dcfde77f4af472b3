import type { JSX } from "preact";
import { Controls } from "../form/controls";
import { FigurePanel } from "../plots/figure-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { Groups, Screen, useReport } from "../screen/screen";
import { useWorkbench } from "../state/workbench";
import { BASIS } from "./plan-screen";

const MACHINE = ["spindle_tolerance_pct", "ramp_tolerance_ms", "pass_jitter_ms", "seed"].map(
  (key) => `machine.${key}`,
);

export function ShiftStep(): JSX.Element {
  const { lastValid } = useWorkbench();
  const report = useReport("shift");
  const inputs = (
    <>
      <p class="guide">
        When each pass starts at another angle of the spindle, its marks fall between those of the
        last. That costs no time.
      </p>
      <Controls paths={["cut.strategy", lastValid.path ? "path.entry_mm" : "shift_ratio"]} />
      <h2>Will a real machine hold it?</h2>
      {lastValid.path ? (
        <>
          <p class="guide">
            Type the errors of your machine, as far as you know them. The picture then shows a
            surface that it might cut.
          </p>
          <Controls paths={MACHINE} />
        </>
      ) : (
        <p class="guide">Add a tool path to find out.</p>
      )}
    </>
  );
  return (
    <Screen report={report} basis={BASIS} inputs={inputs}>
      <FigurePanel title="Roughness against shift" figures="shift" wide tall tappable />
      <Groups report={report} />
      <SurfacePanels asMachined={Boolean(lastValid.machine)} />
    </Screen>
  );
}
