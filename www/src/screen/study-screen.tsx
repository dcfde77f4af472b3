import type { ComponentChildren, JSX } from "preact";
import type { Studied } from "#engine";
import type { Outcome } from "../engine/client";
import { Waiting } from "../form/job-button";
import { Groups, Screen } from "./screen";

interface Props {
  /** This is undefined while there is no file to study. */
  outcome: Outcome<Studied> | undefined;
  basis: string;
  invitation: string;
  inputs: ComponentChildren;
  /** The children stand above the pictures, even while there are no pictures. */
  children?: ComponentChildren;
  /** Puts the results above the pictures, where the user must choose among them. */
  groupsFirst?: boolean;
  pictures: (figures: Uint8Array[], busy: boolean) => ComponentChildren;
}

/**
 * Shows what the worker made of a file. If the file has a fault, the results of an older file are
 * hidden.
 */
export function StudyScreen({
  outcome,
  basis,
  invitation,
  inputs,
  pictures,
  children,
  groupsFirst,
}: Props): JSX.Element {
  const study = outcome?.problem ? undefined : outcome?.value;
  const report = { value: study?.report, problem: outcome?.problem, busy: outcome?.busy ?? false };
  return (
    <Screen report={report} basis={study ? basis : invitation} inputs={inputs} unpinned>
      {outcome && <Waiting job={outcome} />}
      {children}
      {groupsFirst && <Groups report={report} tellsUse />}
      {study && pictures(study.figures, report.busy)}
      {!groupsFirst && <Groups report={report} tellsUse />}
    </Screen>
  );
}
