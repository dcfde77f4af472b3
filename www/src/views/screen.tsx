import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { Page, type Report } from "#cusplab";
import { type Outcome, type Result, useJob } from "../engine/client";
import { useFollowed, useShown } from "../state/followed";
import { useWorkbench } from "../state/workbench";
import { GroupCard, Headline, TableCard, Warnings } from "./readouts";
import { Comparison } from "./what-if";

const STALE = "Out of date: these are for the last inputs that were valid.";

export function useReport(topic: string | undefined): Outcome<Report> {
  const workbench = useWorkbench();
  return useJob("report", () => (topic ? [workbench.good, topic, workbench.units] : undefined));
}

export function Groups({ report }: { report: Result<Report> }): JSX.Element {
  return (
    <>
      {report.value?.groups.map((group) => (
        <GroupCard key={group.title} group={group} />
      ))}
      {report.value?.tables.map((table) => (
        <TableCard key={table.title} table={table} />
      ))}
    </>
  );
}

interface Props {
  report: Result<Report>;
  /** What the answer rests on. */
  basis: string;
  inputs: ComponentChildren;
  /** Fits the pictures to one screen, and puts the report's groups under them. */
  fitted?: boolean;
  /** Leaves out the comparison with a pinned case. */
  unpinned?: boolean;
  children: ComponentChildren;
}

export function Answer({ report, basis }: Pick<Props, "report" | "basis">): JSX.Element {
  const { stale, problem, dropped, units } = useWorkbench();
  const fault = stale ? `${STALE} ${problem?.message ?? ""}` : report.problem?.message;
  const busy = useFollowed(() => report.busy);
  const warnings = useShown(() => report.value?.warnings ?? []);
  return (
    <section class="answer card" aria-label="Answer" aria-busy={busy}>
      <Headline read={() => report.value?.headline ?? []} />
      <p class="basis">{fault ? Page.requoted(fault, units) : basis}</p>
      <Warnings warnings={[...(dropped ? [{ field: "", message: dropped }] : []), ...warnings]} />
    </section>
  );
}

/** The answer, the inputs and the pictures: the frame of every view. */
export function Screen({ report, basis, inputs, fitted, unpinned, children }: Props): JSX.Element {
  const { stale, pinned, isMoving } = useWorkbench();
  // These lie below the screen, so they keep a copy of the report until a slider rests.
  const below = useRef<JSX.Element | undefined>(undefined);
  if (fitted && !isMoving && !report.busy) below.current = <Groups report={{ ...report }} />;
  return (
    <main class={stale || report.problem ? "stale" : undefined} data-moving={isMoving}>
      <div class={fitted && !pinned ? "screen fitted" : "screen"}>
        <Answer report={report} basis={basis} />
        <section class="inputs card" aria-label="Inputs">
          {inputs}
        </section>
        <div class="pictures">
          {pinned && !unpinned && <Comparison pinned={pinned} />}
          {children}
        </div>
      </div>
      {fitted && <div class="groups">{below.current}</div>}
    </main>
  );
}
