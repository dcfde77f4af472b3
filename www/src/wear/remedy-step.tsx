import type { JSX } from "preact";
import { Controls } from "../form/controls";
import { CurvePanel } from "../plots/curve-panel";
import { Groups, Screen, useReport } from "../screen/screen";
import { TARGET } from "../state/processes";
import { useWorkbench } from "../state/workbench";
import { EdgePanel } from "./edge-panel";
import { BASIS } from "./readings";

export function RemedyStep(): JSX.Element {
  const { process } = useWorkbench();
  const report = useReport("remedy");
  const inputs = (
    <>
      <p class="guide">
        Each remedy is checked against the damaged edge. Turn the tool only as far as its arc is
        accurate.
      </p>
      <Controls paths={[TARGET, ...process.sweeps.slice(0, 2), "tool.turn_deg"]} />
    </>
  );
  return (
    <Screen report={report} basis={BASIS} inputs={inputs}>
      <Groups report={report} />
      <CurvePanel />
      <EdgePanel />
    </Screen>
  );
}
