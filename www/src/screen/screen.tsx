import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Report, Topic } from "#engine";
import { inUnits, type Problem } from "../basics/problem";
import { useFollowed, useSelector } from "../basics/signals";
import { type Outcome, type Result, useJob } from "../engine/client";
import { refusedInWords } from "../form/entry";
import { useWorkbench } from "../state/workbench";
import { AddTrialButton } from "./add-trial";
import { HalveButton } from "./halving";
import { GroupCard, Headline, ReportContext, TableCard, Warnings } from "./readouts";
import { Comparison } from "./what-if";

const EXPECTED = "Expected from the trials. Its range should hold four cuts in five.";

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
  /** Fits the pictures to one screen, and puts the report's groups under them. */
  fitted?: boolean;
  /** Leaves out the comparison with a pinned case. */
  unpinned?: boolean;
  children: ComponentChildren;
}

export function Answer({
  report,
  basis,
  invites,
}: Pick<Props, "report" | "basis"> & { invites?: boolean }): JSX.Element {
  const workbench = useWorkbench();
  const { stale, problem, dropped, units, takeBack } = workbench;
  const said = (cause: Problem | undefined): string => (cause ? inUnits(cause, units) : "");
  const fault = stale
    ? `Out of date. ${refusedInWords(workbench)}, so these results are for the values before it. ${said(problem)}`
    : said(report.problem);
  const busy = useFollowed(() => report.busy);
  const ruling = useSelector(() => report.value?.ruling);
  const isExpected = useSelector(() => report.value?.headline[0]?.key === "expected_finish");
  const warnings = useSelector(() => report.value?.warnings ?? []);
  return (
    <section class="answer card" aria-label="Answer" aria-busy={busy}>
      <Headline read={() => report.value?.headline ?? []} />
      <div class="ruling" data-verdict={fault ? undefined : ruling?.verdict}>
        <p class="basis">
          {fault ||
            (ruling ? (
              <>
                <strong>{ruling.title}</strong> {ruling.reason}
              </>
            ) : isExpected ? (
              EXPECTED
            ) : (
              basis
            ))}
        </p>
        {stale && (
          <button type="button" onClick={() => takeBack()}>
            Take it back
          </button>
        )}
        {invites && (
          <>
            <HalveButton />
            <AddTrialButton label="I measured this cut" />
          </>
        )}
      </div>
      <Warnings warnings={[...(dropped ? [{ field: "", message: dropped }] : []), ...warnings]} />
    </section>
  );
}

/** Lays out the answer, the inputs and the pictures, in the same way for every view. */
export function Screen({ report, basis, inputs, fitted, unpinned, children }: Props): JSX.Element {
  const { stale, pinned, isMoving } = useWorkbench();
  // The groups lie below the fold, so to save time they are not updated until a slider rests.
  const below = useRef<JSX.Element | undefined>(undefined);
  if (fitted && !isMoving && !report.busy) below.current = <Groups report={{ ...report }} />;
  return (
    <main class={stale || report.problem ? "stale" : undefined} data-moving={isMoving}>
      <ReportContext.Provider value={report}>
        <div class={fitted && !pinned ? "screen fitted" : "screen"}>
          <Answer report={report} basis={basis} invites={fitted} />
          <section class="inputs card" aria-label="Inputs">
            {inputs}
          </section>
          <div class="pictures">
            {pinned && !unpinned && <Comparison pinned={pinned} />}
            {children}
          </div>
        </div>
        {fitted && <div class="groups">{below.current}</div>}
      </ReportContext.Provider>
    </main>
  );
}
