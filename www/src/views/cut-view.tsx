import type { JSX } from "preact";
import { CaseForm } from "../form/case-form";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { useShown } from "../state/followed";
import { useWorkbench } from "../state/workbench";
import { Screen, useReport } from "./screen";
import { SideBySide } from "./what-if";

const DAMAGED =
  "Exact geometry of the edge as set in Tool wear. Vibration and the material add to it.";

export function CutView(): JSX.Element {
  const workbench = useWorkbench();
  const { process, isMoving, opened, pinned } = workbench;
  const basis = useShown(() => {
    const { flank_wear, fractures } = workbench.good;
    return flank_wear || fractures ? DAMAGED : process.basis;
  });
  return (
    <Screen
      fitted
      report={useReport(isMoving ? "headline" : "cut")}
      basis={basis}
      inputs={<CaseForm />}
    >
      {pinned ? (
        <SideBySide pinned={pinned} />
      ) : (
        <>
          <ChipPanel />
          <CurvePanel />
          <SurfacePanels key={opened} />
        </>
      )}
    </Screen>
  );
}
