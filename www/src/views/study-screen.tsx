import type { ComponentChildren, JSX } from "preact";
import type { Studied } from "#cusplab";
import type { Outcome } from "../engine/client";
import { Waiting } from "../form/job-button";
import { Groups, Screen } from "./screen";

interface Props {
  /** Undefined while there is nothing to study. */
  outcome: Outcome<Studied> | undefined;
  basis: string;
  invitation: string;
  inputs: ComponentChildren;
  pictures: (figures: Uint8Array[], busy: boolean) => ComponentChildren;
}

/** What the worker made of a file. A file with a fault shows no older file's results. */
export function StudyScreen({ outcome, basis, invitation, inputs, pictures }: Props): JSX.Element {
  const study = outcome?.problem ? undefined : outcome?.value;
  const report = { value: study?.report, problem: outcome?.problem, busy: outcome?.busy ?? false };
  return (
    <Screen report={report} basis={study ? basis : invitation} inputs={inputs} unpinned>
      {outcome && <Waiting job={outcome} />}
      {study && pictures(study.figures, report.busy)}
      <Groups report={report} />
    </Screen>
  );
}
