import type { ComponentChildren, JSX } from "preact";
import type { Report, Topic } from "#engine";
import { type Outcome, type Result, useJob } from "../engine/client";
import { useTabSetting } from "../state/preferences";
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

/** Holds whether the user has asked for more figures than the finish and the time. */
export const useMoreFigures = (): Further => useTabSetting<boolean>("more-figures", false);

type Further = [boolean, (isOpen: boolean) => void];

/** Lays out the answer, the inputs and the pictures, in the same way for every view. */
export function Screen(props: Props & { further?: Further }): JSX.Element {
  const { report, basis, inputs, unpinned, bare, children } = props;
  const { stale, pinned, isMoving } = useWorkbench();
  const own = useMoreFigures();
  return (
    <main class={stale || report.problem ? "screen stale" : "screen"} data-moving={isMoving}>
      <ReportContext.Provider value={report}>
        <Answer {...{ report, basis, bare }} further={props.further ?? own} />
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
