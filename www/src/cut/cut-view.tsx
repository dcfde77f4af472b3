import type { JSX } from "preact";
import { useSelector } from "../basics/signals";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { CaseForm } from "../screen/case-form";
import { Screen, useReport } from "../screen/screen";
import { SideBySide } from "../screen/what-if";
import { useWorkbench } from "../state/workbench";

const DAMAGED =
  "Exact geometry of the edge as set in Tool wear. Vibration and the material add to it.";

export function CutView(): JSX.Element {
  const workbench = useWorkbench();
  const { process, isMoving, pinned } = workbench;
  const basis = useSelector(() => {
    const { flank_wear, fractures } = workbench.lastValid;
    return flank_wear || fractures ? DAMAGED : process.basis;
  });
  const report = useReport(isMoving ? "headline" : "cut");
  return (
    <Screen fitted report={report} basis={basis} inputs={<CaseForm />}>
      {pinned ? (
        <SideBySide pinned={pinned} />
      ) : (
        <>
          <ChipPanel />
          <CurvePanel report={report} />
          <SurfacePanels />
        </>
      )}
    </Screen>
  );
}
