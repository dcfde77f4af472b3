import type { JSX } from "preact";
import { useProgram } from "../nc/program";
import { useWorkbench } from "../state/workbench";
import { useReport } from "../views/screen";
import { PlanScreen } from "./plan-screen";

export function ProgramStep(): JSX.Element {
  const { inputs, listing } = useProgram(Boolean(useWorkbench().lastValid.path));
  return (
    <PlanScreen report={useReport("plan")} inputs={inputs}>
      {listing}
    </PlanScreen>
  );
}
