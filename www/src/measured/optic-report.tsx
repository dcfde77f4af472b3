import type { JSX } from "preact";
import { useSelector } from "../basics/signals";
import { Fault } from "../form/files";
import { Waiting } from "../form/job-button";
import { DrawnPanel } from "../plots/drawn-panel";
import { Paper, PrintButton, Rows, rowOf, today } from "../screen/paper";
import { Figures, Warnings } from "../screen/readouts";
import { openJob } from "../state/open-job";
import type { Source } from "../worker/measured-jobs";
import { useOptic } from "./optic-steps";
import { isMadeUp } from "./session";
import { UnusedEntries, useUnusedEntries } from "./unused-entries";

const PICTURES = ["Form error", "Spectrum"];

/** Says on one page whether an optic passes each tolerance that the user typed. */
export function OpticReport({
  source,
  choice,
}: {
  source: Source;
  choice: JSX.Element;
}): JSX.Element {
  const outcome = useOptic("acceptance");
  const job = useSelector(() => openJob.value.name);
  // A report without a tolerance that the user meant to give could pass a bad part.
  const isHeldBack = Object.keys(useUnusedEntries()[0]).length > 0;
  const study = outcome?.problem || isHeldBack ? undefined : outcome?.value;
  const [busy, ruling] = [outcome?.busy ?? false, study?.report.ruling];
  const madeUp = isMadeUp(source) ? [{ message: "This measurement is made up." }] : [];
  return (
    <main class="sheet-view">
      <div class="buttons">
        {choice}
        <PrintButton disabled={busy || !study} />
      </div>
      <UnusedEntries />
      <Fault problem={outcome?.problem} />
      {outcome && <Waiting job={outcome} />}
      <Paper busy={busy}>
        <h2 class="title">Optic report: {source.name}</h2>
        <p>
          Cusplab, {today()}. Job: {job}.
        </p>
        {study && (
          <section class="ruling" aria-label="Verdict" data-verdict={ruling?.verdict}>
            <p class="basis">
              <strong>{ruling?.title ?? "Nothing is checked."}</strong>{" "}
              {ruling?.reason ?? "Type the drawing's tolerances under Form and Ripple."}
            </p>
          </section>
        )}
        {study?.report.tables.map((table) => (
          <section key={table.title} aria-label={table.title}>
            <Figures table={table} />
          </section>
        ))}
        <Warnings warnings={[...madeUp, ...(study?.report.warnings ?? [])]} />
        {study?.report.groups.map(({ title, readouts }) => (
          <Rows key={title} title={title} rows={readouts.map(rowOf)} />
        ))}
        <div class="sheet-pictures pair">
          {study?.figures.map((figure, k) => (
            <DrawnPanel key={k} title={PICTURES[k] as string} {...{ figure, busy }} />
          ))}
        </div>
      </Paper>
    </main>
  );
}
