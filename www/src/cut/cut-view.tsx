import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Report } from "#engine";
import { useSelector } from "../basics/signals";
import type { Outcome } from "../engine/client";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { Stage } from "../plots/stage";
import { SurfacePanels } from "../plots/surface-panels";
import { useMoreFigures } from "../screen/answer";
import { CaseForm } from "../screen/case-form";
import { Groups, Screen, useReport } from "../screen/screen";
import { SideBySide } from "../screen/what-if";
import { useWorkbench } from "../state/workbench";

const DAMAGED =
  "The ideal finish is what the worn edge leaves on a perfect machine. Vibration and the material add to it.";

/** The groups lie below the pictures, so to save time they are not updated until a slider rests. */
function AllFigures({ report }: { report: Outcome<Report> }): JSX.Element {
  const held = useRef<JSX.Element | undefined>(undefined);
  if (!useWorkbench().isMoving && !report.busy) held.current = <Groups report={{ ...report }} />;
  return <div class="groups wide">{held.current}</div>;
}

export function CutView(): JSX.Element {
  const workbench = useWorkbench();
  const { process, isMoving, pinned } = workbench;
  const basis = useSelector(() => {
    const { flank_wear, fractures } = workbench.lastValid;
    return flank_wear || fractures ? DAMAGED : process.basis;
  });
  const [showsAll] = useMoreFigures();
  const report = useReport(isMoving && !showsAll ? "headline" : "cut");
  return (
    <Screen {...{ report, basis }} inputs={<CaseForm />}>
      {pinned ? (
        <SideBySide pinned={pinned} />
      ) : (
        <Stage
          pictures={{
            chip: <ChipPanel />,
            surface: <SurfacePanels profile="on request" />,
            curve: <CurvePanel report={report} />,
          }}
        />
      )}
      {showsAll && <AllFigures report={report} />}
    </Screen>
  );
}
