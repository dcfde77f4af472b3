import type { ComponentChildren, JSX } from "preact";
import type { Report } from "#engine";
import type { Outcome } from "../engine/client";
import { NextStep } from "../screen/next-step";
import { Screen } from "../screen/screen";
import { useWorkbench } from "../state/workbench";

export const BASIS =
  "The finish is ideal, and assumes that the machine keeps exact time. The times include every ramp and return.";

interface Props {
  report: Outcome<Report>;
  inputs: ComponentChildren;
  children: ComponentChildren;
}

/** Frames a step that has nothing to show until the case has a tool path. */
export function PlanScreen({ report, inputs, children }: Props): JSX.Element {
  const { lastValid, edit } = useWorkbench();
  const start = report.value?.headline.find(({ action }) => action)?.action;
  const invitation = (
    <NextStep label="Plan a small flat" onClick={start && (() => edit(start.edits))}>
      A tool path gives the time, the shift between passes and the NC program. Start from a small
      flat, and then give it your part's size.
    </NextStep>
  );
  return (
    <Screen
      report={report}
      basis={BASIS}
      inputs={lastValid.path ? inputs : <p class="guide">This job has no tool path yet.</p>}
    >
      {lastValid.path ? children : invitation}
    </Screen>
  );
}
