import type { ComponentChildren, JSX } from "preact";
import type { Report } from "#cusplab";
import { type Outcome, type Result, useJob } from "../engine/client";
import { useWorkbench } from "../state/workbench";
import { GroupCard, Headline, TableCard, Warnings } from "./readouts";

const STALE = "Out of date: these are for the last inputs that were valid.";

export function useReport(topic: string): Outcome<Report> {
  const { good, units } = useWorkbench();
  return useJob("report", [good, topic, units]);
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
  children: ComponentChildren;
}

/** The answer, the inputs and the pictures: the frame of every view. */
export function Screen({ report, basis, inputs, fitted, children }: Props): JSX.Element {
  const { stale, problem } = useWorkbench();
  const fault = stale ? `${STALE} ${problem?.message ?? ""}` : report.problem?.message;
  return (
    <main class={fault ? "stale" : undefined}>
      <div class={fitted ? "screen fitted" : "screen"}>
        <section class="answer card" aria-label="Answer" aria-busy={report.busy}>
          <Headline readouts={report.value?.headline ?? []} />
          <p class="basis">{fault ?? basis}</p>
          <Warnings warnings={report.value?.warnings ?? []} />
        </section>
        <section class="inputs card" aria-label="Inputs">
          {inputs}
        </section>
        <div class="pictures">{children}</div>
      </div>
      {fitted && (
        <div class="groups">
          <Groups report={report} />
        </div>
      )}
    </main>
  );
}
