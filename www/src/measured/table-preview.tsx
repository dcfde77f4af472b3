import type { JSX } from "preact";
import type { ColumnRole } from "#engine";
import { useJob } from "../engine/client";
import { useMeasurementSession } from "./session";

const ROLES: Record<ColumnRole, string> = {
  x: "Distance x",
  y: "Distance y",
  z: "Height",
  valid: "Valid flag",
  skip: "Leave out",
};

/** The first rows of a text file as they are understood, with a role to choose for each column. */
export function TablePreview(): JSX.Element | undefined {
  const { source, pending, supply } = useMeasurementSession();
  const file = pending ?? source;
  const preview = useJob("previewTable", file && [file]);
  if (!file || !preview.value || preview.problem) return;
  const { names, rows } = preview.value;
  // The choices so far stay on show even while they make no sense together.
  const roles = preview.value.roles.map((role, k) => file.options.columns?.[k] ?? role);
  const choose = (column: number, chosen: ColumnRole): void =>
    supply({ columns: roles.map((role, k) => (k === column ? chosen : role)) });
  return (
    <section class="card pad wide table" aria-label="First rows" aria-busy={preview.busy}>
      <h2>First rows{pending && " of the new file"}, as understood</h2>
      <table class="columns">
        <thead>
          <tr>
            {names.map((name, k) => (
              <th key={k} scope="col">
                {name || `Column ${k + 1}`}
                <select
                  aria-label={`Role of column ${k + 1}`}
                  value={roles[k]}
                  onChange={(event) => choose(k, event.currentTarget.value as ColumnRole)}
                >
                  {Object.entries(ROLES).map(([role, label]) => (
                    <option key={role} value={role}>
                      {label}
                    </option>
                  ))}
                </select>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, k) => (
                <td key={k} class={roles[k] === "skip" ? "note" : undefined}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {roles.length > names.length && (
        <p class="note">And {roles.length - names.length} more columns.</p>
      )}
    </section>
  );
}
