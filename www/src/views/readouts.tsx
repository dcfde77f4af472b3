import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Basis, Group, Readout, Table, Warning } from "#cusplab";
import { Dialog } from "../form/dialog";
import { useKeyed, useShown } from "../state/followed";
import { useWorkbench } from "../state/workbench";
import { WorkingSteps } from "./working";

const BASES: Record<Basis, string> = {
  geometry: "exact geometry",
  formula: "published formula",
  empirical: "empirical rule",
  measurement: "measurement",
};

function Value({ readout }: { readout: Readout }): JSX.Element {
  return (
    <span class="value">
      {readout.value} <small>{readout.symbol}</small>
    </span>
  );
}

function Apply({ readout }: { readout: Readout }): JSX.Element | undefined {
  const { edit, stale } = useWorkbench();
  const action = useShown(() => readout.action?.label);
  if (action === undefined) return;
  return (
    <button
      type="button"
      aria-label={`${action}: ${readout.label}`}
      disabled={stale}
      onClick={() => edit(readout.action?.edits ?? [])}
    >
      {action}
    </button>
  );
}

function Main({
  read,
  onAsk,
}: {
  read: () => Readout | undefined;
  onAsk: () => void;
}): JSX.Element {
  // A newer report may lack this result before the headline has dropped it.
  const readout = useKeyed(() => read() ?? ({} as Readout));
  const hasWorking = useShown(() => readout.working !== undefined);
  return (
    <div data-met={readout.met}>
      <dt>
        {readout.label}
        {hasWorking && (
          <button
            type="button"
            class="why"
            title="Show the working"
            aria-label={`Show the working: ${readout.label}`}
            onClick={onAsk}
          />
        )}
      </dt>
      <dd>
        <Value readout={readout} />
        <span class="note">{readout.note || BASES[readout.basis]}</span>
        <Apply readout={readout} />
      </dd>
    </div>
  );
}

/** The few figures that answer the question. */
export function Headline({ read }: { read: () => Readout[] }): JSX.Element {
  const [asked, ask] = useState<string>();
  const labels = useShown(() => read().map(({ label }) => label));
  const named = (name: string): Readout | undefined => read().find(({ label }) => label === name);
  const working = asked && named(asked)?.working;
  return (
    <>
      <dl class="headline">
        {labels.map((label) => (
          <Main key={label} read={() => named(label)} onAsk={() => ask(label)} />
        ))}
      </dl>
      {working && (
        <Dialog title={`The working: ${asked}`} onClose={() => ask(undefined)}>
          <WorkingSteps working={working} />
        </Dialog>
      )}
    </>
  );
}

export function GroupCard({ group }: { group: Group }): JSX.Element {
  const bases = new Set(group.readouts.map(({ basis }) => BASES[basis]));
  return (
    <section class="group card" aria-label={`${group.title} figures`}>
      <h2>
        {group.title} {bases.size === 1 && <span class="note">{[...bases]}</span>}
      </h2>
      <dl>
        {group.readouts.map((readout) => (
          <div key={readout.label} data-met={readout.met}>
            <dt>
              {readout.label}
              <span class="note">
                {[readout.note, bases.size > 1 && BASES[readout.basis]].filter(Boolean).join(" · ")}
              </span>
            </dt>
            <dd>
              <Value readout={readout} />
              <Apply readout={readout} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function Figures({ table }: { table: Table }): JSX.Element {
  const [head, ...rows] = table.rows;
  return (
    <>
      <h2>{table.title}</h2>
      <table class="figures">
        <thead>
          <tr>
            {head?.map((cell) => (
              <th key={cell} scope="col">
                {cell}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...cells], row) => (
            <tr key={row} class={name ? undefined : "continued"}>
              {name ? <th scope="row">{name}</th> : <td />}
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="note">{table.note}</p>
    </>
  );
}

export function TableCard({ table }: { table: Table }): JSX.Element {
  return (
    <section class="group card wide" aria-label={table.title}>
      <Figures table={table} />
    </section>
  );
}

export function Warnings({ warnings }: { warnings: Warning[] }): JSX.Element {
  return (
    <div class="warnings" role="status">
      {warnings.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
    </div>
  );
}
