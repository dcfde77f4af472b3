import type { ComponentChildren, JSX } from "preact";
import type { Studied } from "#cusplab";
import type { Outcome } from "../engine/client";
import { Groups, Screen } from "../views/screen";

interface Props {
  /** Undefined while there is nothing to study. */
  outcome: Outcome<Studied> | undefined;
  basis: string;
  invitation: string;
  inputs: ComponentChildren;
  pictures: (figures: Uint8Array[], busy: boolean) => ComponentChildren;
}

/** What the worker made of a table. A table with a fault shows no older table's results. */
export function StudyScreen({ outcome, basis, invitation, inputs, pictures }: Props): JSX.Element {
  const study = outcome?.problem ? undefined : outcome?.value;
  const report = { value: study?.report, problem: outcome?.problem, busy: outcome?.busy ?? false };
  return (
    <Screen report={report} basis={study ? basis : invitation} inputs={inputs}>
      {study && pictures(study.figures, report.busy)}
      <Groups report={report} />
    </Screen>
  );
}
