import type { JSX } from "preact";
import type { LogReading } from "#engine";
import { entryOf } from "../form/entry";
import { useWorkbench } from "../state/workbench";

export const COLUMNS = ["distance_m", "land_um", "tolerance_um", "measured_um"] as const;
export const pathOf = (key: string): string => `tools[].readings[].${key}`;

interface Props {
  readings: LogReading[];
  onRemove: (reading: LogReading) => void;
}

export function LogTable({ readings, onRemove }: Props): JSX.Element {
  const { process, units } = useWorkbench();
  const columns = COLUMNS.map((key) => ({ key, entry: entryOf(process, pathOf(key), units) }));
  return (
    <section class="card pad wide table" aria-label="Readings">
      <table>
        <thead>
          <tr>
            {columns.map(({ key, entry }) => (
              <th key={key}>
                {entry.field().label} ({entry.show().symbol})
              </th>
            ))}
            <th>Note</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {readings.map((reading, index) => (
            <tr key={index}>
              {columns.map(({ key, entry }) => (
                <td key={key}>{entry.show(reading[key]).text}</td>
              ))}
              <td>{reading.note}</td>
              <td>
                <button
                  type="button"
                  aria-label={`Remove reading ${index + 1}`}
                  onClick={() => onRemove(reading)}
                >
                  ✕
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {readings.length === 0 && <p class="note">No readings for this tool yet.</p>}
    </section>
  );
}
