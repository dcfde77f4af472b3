import type { JSX } from "preact";
import { useProgram } from "../nc/program";
import { useReport } from "../screen/screen";
import { useWorkbench } from "../state/workbench";
import { PlanScreen } from "./plan-screen";

export function ProgramStep(): JSX.Element {
  const { inputs, listing } = useProgram(Boolean(useWorkbench().lastValid.path));
  return (
    <PlanScreen report={useReport("plan")} inputs={inputs}>
      {listing}
    </PlanScreen>
  );
}
