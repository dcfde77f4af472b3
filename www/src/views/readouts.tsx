import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Basis, Group, Readout, Table, Warning } from "#cusplab";
import { Dialog } from "../form/dialog";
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

function Apply({ readout: { action, label } }: { readout: Readout }): JSX.Element | undefined {
  const { edit, stale } = useWorkbench();
  return (
    action && (
      <button
        type="button"
        aria-label={`${action.label}: ${label}`}
        disabled={stale}
        onClick={() => edit(action.edits)}
      >
        {action.label}
      </button>
    )
  );
}

/** The few figures that answer the question. */
export function Headline({ readouts }: { readouts: Readout[] }): JSX.Element {
  const [asked, ask] = useState<string>();
  const working = readouts.find(({ label }) => label === asked)?.working;
  return (
    <>
      <dl class="headline">
        {readouts.map((readout) => (
          <div key={readout.label} data-met={readout.met}>
            <dt>
              {readout.label}
              {readout.working && (
                <button
                  type="button"
                  class="why"
                  title="Show the working"
                  aria-label={`Show the working: ${readout.label}`}
                  onClick={() => ask(readout.label)}
                />
              )}
            </dt>
            <dd>
              <Value readout={readout} />
              <span class="note">{readout.note || BASES[readout.basis]}</span>
              <Apply readout={readout} />
            </dd>
          </div>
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
