import type { ComponentChildren, JSX } from "preact";
import type { Report, Topic } from "#engine";
import { type Outcome, type Result, useJob } from "../engine/client";
import { useWorkbench } from "../state/workbench";
import { Answer } from "./answer";
import { GroupCard, ReportContext, TableCard } from "./readouts";
import { Comparison } from "./what-if";

export function useReport(topic: Topic | undefined): Outcome<Report> {
  const workbench = useWorkbench();
  return useJob("report", () =>
    topic ? [workbench.lastValid, topic, workbench.units] : undefined,
  );
}

export function Groups({
  report,
  tellsUse,
}: {
  report: Result<Report>;
  tellsUse?: boolean;
}): JSX.Element {
  return (
    <>
      {report.value?.groups.map((group) => (
        <GroupCard key={group.title} group={group} tellsUse={tellsUse} />
      ))}
      {report.value?.tables.map((table) => (
        <TableCard key={table.title} table={table} />
      ))}
    </>
  );
}

interface Props {
  report: Result<Report>;
  /** Says in a sentence what the answer rests on. */
  basis: string;
  inputs: ComponentChildren;
  /** Leaves out the comparison with a pinned case. */
  unpinned?: boolean;
  /** Offers no action, for a case that is not the user's own. */
  bare?: boolean;
  children: ComponentChildren;
}

/** Lays out the answer, the inputs and the pictures, in the same way for every view. */
export function Screen({ report, basis, inputs, unpinned, bare, children }: Props): JSX.Element {
  const { stale, pinned, isMoving } = useWorkbench();
  return (
    <main class={stale || report.problem ? "screen stale" : "screen"} data-moving={isMoving}>
      <ReportContext.Provider value={report}>
        <Answer {...{ report, basis, bare }} />
        <section class="inputs" aria-label="Inputs">
          {inputs}
        </section>
        <div class="pictures">
          {pinned && !unpinned && <Comparison pinned={pinned} />}
          {children}
        </div>
      </ReportContext.Provider>
    </main>
  );
}
