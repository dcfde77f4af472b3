import type { ComponentChildren, JSX } from "preact";
import type { Studied } from "#engine";
import type { Outcome } from "../engine/client";
import { Waiting } from "../form/job-button";
import { Groups, Screen } from "./screen";

interface Props {
  /** Undefined while there is nothing to study. */
  outcome: Outcome<Studied> | undefined;
  basis: string;
  invitation: string;
  inputs: ComponentChildren;
  /** Stands above the pictures, even while there are none. */
  children?: ComponentChildren;
  pictures: (figures: Uint8Array[], busy: boolean) => ComponentChildren;
}

/** What the worker made of a file. A file with a fault shows no older file's results. */
export function StudyScreen({
  outcome,
  basis,
  invitation,
  inputs,
  pictures,
  children,
}: Props): JSX.Element {
  const study = outcome?.problem ? undefined : outcome?.value;
  const report = { value: study?.report, problem: outcome?.problem, busy: outcome?.busy ?? false };
  return (
    <Screen report={report} basis={study ? basis : invitation} inputs={inputs} unpinned>
      {outcome && <Waiting job={outcome} />}
      {children}
      {study && pictures(study.figures, report.busy)}
      <Groups report={report} tellsUse />
    </Screen>
  );
}
