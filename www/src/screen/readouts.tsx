import { createContext, createPortal, type JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import type { Basis, Group, Readout, ReportTable } from "#engine";
import { type Change, valueAt } from "../basics/document";
import { useFollowed, useKeyed, useSelector } from "../basics/signals";
import { Dialog } from "../form/dialog";
import { useWorkbench } from "../state/workbench";
import { WorkingSteps } from "./working";

const BASES: Record<Basis, string> = {
  geometry: "exact geometry",
  formula: "published formula",
  empirical: "empirical rule",
  measurement: "measurement",
  reported: "reported",
  rule_of_thumb: "rule of thumb",
};

/**
 * A time such as "1 h 5 min" has its unit symbols within its value, and they are set in small type
 * too.
 */
const TIME_UNIT = /(?<=\d\s)(h|min|s)\b/;

/** Tells the two finishes of an answer apart, as in "Ideal finish (Sa)". */
export const nameOf = ({ label, parameter }: Readout): string =>
  parameter ? `${label} (${parameter})` : label;

function Value({ readout }: { readout: Readout }): JSX.Element {
  return (
    <span class="value">
      {readout.value
        .split(TIME_UNIT)
        .map((part, k) => (k % 2 ? <small key={k}>{part}</small> : part))}{" "}
      <small>{readout.symbol}</small>
    </span>
  );
}

/** Gives the report that the results inside come from. */
export const ReportContext = createContext<{ busy: boolean }>({ busy: false });

function Apply({
  readout,
  tellsUse,
  onUsed,
}: {
  readout: Readout;
  /**
   * Shows "in use" once the case has taken the value. A file's results need this, since they do not
   * change with the case.
   */
  tellsUse?: boolean;
  onUsed?: () => void;
}): JSX.Element | undefined {
  const workbench = useWorkbench();
  const { edit, stale } = workbench;
  const report = useContext(ReportContext);
  // A tap that confirms an entry comes before the advice for it, and must not apply the old advice.
  const isOld = useFollowed(() => report.busy);
  const isTaken = ({ path, value }: Change): boolean =>
    JSON.stringify(valueAt(workbench.lastValid, path)) === JSON.stringify(value);
  const isInUse = useSelector(() => tellsUse && readout.action?.edits.every(isTaken));
  const action = useSelector(() => readout.action?.label);
  if (action === undefined) return;
  if (isInUse) return <span class="note">in use</span>;
  return (
    <button
      type="button"
      aria-label={`${action}: ${readout.label}`}
      class="apply"
      disabled={stale}
      aria-disabled={isOld}
      onClick={() => {
        if (report.busy) return;
        edit(readout.action?.edits ?? []);
        onUsed?.();
      }}
    >
      {action}
    </button>
  );
}

/** Shows the "?" that opens a result's working. Only the working names equations and authors. */
function Why({ readout }: { readout: Readout }): JSX.Element | false {
  const [isOpen, setOpen] = useState(false);
  const hasWorking = useSelector(() => readout.working !== undefined);
  return (
    hasWorking && (
      <>
        <button
          type="button"
          class="why"
          title="Show the working"
          aria-label={`Show the working: ${nameOf(readout)}`}
          onClick={() => setOpen(true)}
        />
        {isOpen &&
          readout.working &&
          createPortal(
            <Dialog title={`The working: ${nameOf(readout)}`} onClose={() => setOpen(false)}>
              <WorkingSteps working={readout.working} />
            </Dialog>,
            document.body,
          )}
      </>
    )
  );
}

function Main({ read, plain }: { read: () => Readout | undefined; plain?: boolean }): JSX.Element {
  // A newer report may lack this result for a moment before the headline removes its place.
  const readout = useKeyed(() => read() ?? ({} as Readout));
  return (
    <div data-verdict={readout.verdict}>
      <dt>
        {readout.label}
        {!plain && <Why readout={readout} />}
      </dt>
      <dd>
        <span class="figure">
          <Value readout={readout} /> {readout.parameter && <small>{readout.parameter}</small>}
        </span>
        <span class="note">{readout.note || BASES[readout.basis]}</span>
        <Apply readout={readout} />
      </dd>
    </div>
  );
}

/** Shows the few figures that answer the user's question. `plain` ones do not offer their working. */
export function Headline({ read, plain }: { read: () => Readout[]; plain?: boolean }): JSX.Element {
  const labels = useSelector(() => read().map(nameOf));
  return (
    <dl class="headline">
      {labels.map((label, k) => (
        <Main key={label} read={() => read()[k]} plain={plain} />
      ))}
    </dl>
  );
}

export function GroupCard({
  group,
  tellsUse,
  onUsed,
}: {
  group: Group;
  tellsUse?: boolean;
  onUsed?: () => void;
}): JSX.Element {
  const bases = new Set(group.readouts.map(({ basis }) => BASES[basis]));
  return (
    <section class="group card" aria-label={`${group.title} figures`}>
      <h2>
        {group.title} {bases.size === 1 && <span class="note">{[...bases]}</span>}
      </h2>
      <dl>
        {group.readouts.map((readout) => (
          <div key={readout.label} data-verdict={readout.verdict}>
            <dt>
              {readout.label}
              <Why readout={readout} />
              <span class="note">
                {[readout.note, bases.size > 1 && BASES[readout.basis]].filter(Boolean).join(" · ")}
              </span>
            </dt>
            <dd>
              <Value readout={readout} />
              <Apply readout={readout} tellsUse={tellsUse} onUsed={onUsed} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function Figures({ table }: { table: ReportTable }): JSX.Element {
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

export function TableCard({ table }: { table: ReportTable }): JSX.Element {
  return (
    <section class="group card wide" aria-label={table.title}>
      <Figures table={table} />
    </section>
  );
}

export function Warnings({ warnings }: { warnings: { message: string }[] }): JSX.Element {
  return (
    <div class="warnings" role="status">
      {warnings.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
    </div>
  );
}
