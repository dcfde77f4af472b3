import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ReportTable } from "#engine";
import { Controls, More } from "../form/controls";
import { Dialog } from "../form/dialog";
import { Saved } from "../library/saved";
import { CurvePanel } from "../plots/curve-panel";
import { TrialForm } from "../screen/add-trial";
import { GroupCard } from "../screen/readouts";
import { Screen, useReport } from "../screen/screen";
import { TARGET } from "../state/processes";
import { removingTrials, trialsOf } from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { TableImport } from "./table-import";

const BASIS = "Trials show what this material and this machine add to the ideal finish.";
/** Only the optimiser reads these limits, so its own step shows them instead. */
const OF_THE_OPTIMISER = ["limits.min_entry_mm", "limits.margin_mm"];

/** Lists the trials. While `busy`, the rows may be out of date, so the user cannot remove one. */
function TrialList({ table, busy }: { table: ReportTable; busy: boolean }): JSX.Element {
  const { lastValid, edit, stale } = useWorkbench();
  const trials = trialsOf(lastValid);
  const [head, ...rows] = table.rows;
  return (
    <section class="card pad wide table" aria-label={table.title}>
      <table>
        <thead>
          <tr>
            {head?.map((name) => (
              <th key={name}>{name}</th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, index) => (
            <tr key={index}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
              <td class="pinned-cell">
                <button
                  type="button"
                  aria-label={`Remove trial ${index + 1}`}
                  disabled={busy || stale}
                  onClick={() => edit(removingTrials(trials.slice(index, index + 1)))}
                >
                  ✕
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div class="buttons">
        <button type="button" disabled={busy || stale} onClick={() => edit(removingTrials(trials))}>
          Remove all trials
        </button>
      </div>
    </section>
  );
}

function SavedSets(): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <div class="buttons">
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Save or load trials and limits
      </button>
      {isOpen && (
        <Dialog title="Saved trials and limits" onClose={close}>
          <Saved onDone={close} kinds={["trial_sets"]} />
        </Dialog>
      )}
    </div>
  );
}

export function TrialsStep(): JSX.Element {
  const { process } = useWorkbench();
  const report = useReport("trials");
  const limits = process.fields
    .map(({ path }) => path)
    .filter((path) => /^(limits|instrument)\./.test(path) && !OF_THE_OPTIMISER.includes(path));
  const inputs = (
    <>
      <h2>This cut</h2>
      <Controls paths={[process.sweeps[0] ?? [], TARGET]} />
      <h2>What it measured</h2>
      <TrialForm />
      <details>
        <summary>Paste or open a table</summary>
        <TableImport />
      </details>
      <More title="Limits and field of view" paths={limits} />
      <SavedSets />
    </>
  );
  const [table] = report.value?.tables ?? [];
  return (
    <Screen report={report} basis={BASIS} inputs={inputs}>
      <CurvePanel wide />
      {report.value?.groups.map((group) => (
        <GroupCard key={group.title} group={group} />
      ))}
      {table && <TrialList table={table} busy={report.busy} />}
    </Screen>
  );
}
