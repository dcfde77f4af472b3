import type { JSX } from "preact";
import { CaseForm } from "../form/case-form";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { useWorkbench } from "../state/workbench";
import { Screen, useReport } from "./screen";
import { SideBySide } from "./what-if";

const DAMAGED =
  "Exact geometry of the edge as set in Tool wear. Vibration and the material add to it.";

// Made once, so that a new report does not render them again.
const FORM = <CaseForm />;

function Pictures(): JSX.Element {
  const { opened, pinned } = useWorkbench();
  return pinned ? (
    <SideBySide pinned={pinned} />
  ) : (
    <>
      <ChipPanel />
      <CurvePanel />
      <SurfacePanels key={opened} />
    </>
  );
}

const PICTURES = <Pictures />;

export function CutView(): JSX.Element {
  const { good, process, isMoving } = useWorkbench();
  const basis = good.flank_wear || good.fractures ? DAMAGED : process.basis;
  return (
    <Screen fitted report={useReport("cut", isMoving)} basis={basis} inputs={FORM}>
      {PICTURES}
    </Screen>
  );
}
