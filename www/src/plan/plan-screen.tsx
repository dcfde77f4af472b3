import type { ComponentChildren, JSX } from "preact";
import type { Report } from "#cusplab";
import type { Outcome } from "../engine/client";
import { useWorkbench } from "../state/workbench";
import { Screen } from "../views/screen";

export const BASIS =
  "Ideal finish, at the shift that exact timing gives. Times follow Wang's model of the machine.";

interface Props {
  report: Outcome<Report>;
  inputs: ComponentChildren;
  children: ComponentChildren;
}

/** A step that has nothing to show until the case has a tool path. */
export function PlanScreen({ report, inputs, children }: Props): JSX.Element {
  const { good } = useWorkbench();
  const invitation = (
    <p class="guide">
      This case has no tool path yet. Tap <strong>Add a path</strong> in the answer to start from a
      small flat.
    </p>
  );
  return (
    <Screen report={report} basis={BASIS} inputs={good.path ? inputs : invitation}>
      {good.path && children}
    </Screen>
  );
}
