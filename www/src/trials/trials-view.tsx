import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ReportTable, Trial } from "#engine";
import { Controls, More } from "../form/controls";
import { Dialog } from "../form/dialog";
import { DropDown } from "../form/drop-down";
import { Saved } from "../library/saved";
import { CurvePanel } from "../plots/curve-panel";
import { TrialForm } from "../screen/add-trial";
import { MaterialFacts } from "../screen/material-facts";
import { GroupCard } from "../screen/readouts";
import { Screen, useReport } from "../screen/screen";
import { TARGET } from "../state/processes";
import {
  DIRECTIONS,
  type Direction,
  directingTrials,
  isTrace,
  removingTrials,
  trialsOf,
} from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { TableImport } from "./table-import";

const BASIS = "Trials show what this material and this machine add to the ideal finish.";
/** Only the optimiser reads these limits, so its own step shows them instead. */
const OF_THE_OPTIMISER = ["limits.min_entry_mm", "limits.margin_mm"];

/** Lets the user say which way some traces ran. A trial of an area has no direction. */
function TraceDirection({
  trials,
  label,
}: {
  trials: Trial[];
  label: string;
}): JSX.Element | false {
  const { edit } = useWorkbench();
  const value = trials[0]?.direction ?? "";
  const options = [...(value ? [] : [{ value: "" as const, label: "Not said" }]), ...DIRECTIONS];
  const choose = (chosen: Direction | ""): void => {
    if (chosen) edit(directingTrials(trials, chosen));
  };
  return trials.some(isTrace) && <DropDown {...{ label, options, value }} onChange={choose} />;
}

/** Asks once for the direction of all the traces that lack one, when the answer depends on it. */
function DirectionQuestion(): JSX.Element {
  const { lastValid, edit } = useWorkbench();
  const unsaid = trialsOf(lastValid).filter((trial) => isTrace(trial) && !trial.direction);
  return (
    <section class="card pad wide" aria-label="Direction of the traces">
      <p class="guide">
        Which way did the {unsaid.length === 1 ? "trace" : `${unsaid.length} traces`} run? Choose
        “Over an area” if your instrument gives the name Ra to a whole map.
      </p>
      <div class="buttons">
        {DIRECTIONS.map(({ value, label }) => (
          <button key={value} type="button" onClick={() => edit(directingTrials(unsaid, value))}>
            {label}
          </button>
        ))}
      </div>
    </section>
  );
}

/** Lists the trials. While `busy`, the rows may be out of date, so the user cannot remove one. */
function TrialList({ table, busy }: { table: ReportTable; busy: boolean }): JSX.Element {
  const { lastValid, edit, stale } = useWorkbench();
  const trials = trialsOf(lastValid);
  const [head, ...rows] = table.rows;
  const hasTraces = trials.some(isTrace);
  return (
    <section class="card pad wide table" aria-label={table.title}>
      <table>
        <thead>
          <tr>
            {head?.map((name) => (
              <th key={name}>{name}</th>
            ))}
            {hasTraces && <th>Trace</th>}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, index) => (
            <tr key={index}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
              {hasTraces && (
                <td>
                  <TraceDirection
                    trials={trials.slice(index, index + 1)}
                    label={`Direction of trial ${index + 1}`}
                  />
                </td>
              )}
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
      {report.value?.warnings.some(({ field }) => field.endsWith(".direction")) && (
        <DirectionQuestion />
      )}
      <CurvePanel wide />
      {report.value?.groups.map((group) => (
        <GroupCard key={group.title} group={group} />
      ))}
      {table && <TrialList table={table} busy={report.busy} />}
      <MaterialFacts />
    </Screen>
  );
}
