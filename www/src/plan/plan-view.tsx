import type { JSX } from "preact";
import { Steps } from "../screen/steps";
import { useWorkbench } from "../state/workbench";
import { OptimiseStep } from "./optimise-step";
import { PathStep } from "./path-step";
import { ProgramStep } from "./program-step";
import { ShiftStep } from "./shift-step";

const STEPS = [
  { value: "path", label: "1 Path", Step: PathStep },
  { value: "shift", label: "2 Shift", Step: ShiftStep },
  { value: "optimise", label: "3 Optimise", Step: OptimiseStep },
  { value: "program", label: "4 Program", Step: ProgramStep },
] as const;

export function PlanView(): JSX.Element {
  const { draft, lastValid, setView } = useWorkbench();
  if (lastValid.part) {
    return (
      <main>
        <section class="card pad" aria-label="Strategy">
          <p class="guide">
            This view plans a flat rectangle. Your case has a part, whose strategy, time and program
            are under Part.
          </p>
          <div class="buttons">
            <button type="button" class="main" onClick={() => setView("part")}>
              Go to Part
            </button>
          </div>
        </section>
      </main>
    );
  }
  const removal = {
    label: "Remove the path",
    question: "Take the tool path and the machine's tolerances out of this case?",
    paths: ["path", "machine"],
  };
  return <Steps steps={STEPS} removal={draft.path ? removal : undefined} />;
}
