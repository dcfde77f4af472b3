import type { JSX } from "preact";
import { Segments } from "../form/segments";
import { useMedia } from "../state/preferences";

interface Props {
  label: string;
  options: readonly { value: string; label: string }[];
  value: string;
  onChange: (value: string) => void;
}

export const usePhone = (): boolean => useMedia("(max-width: 639px)");

/** Offers views or steps as tabs. On a phone it uses a drop-down list, which takes less room. */
export function Places({ label, options, value, onChange }: Props): JSX.Element {
  if (!usePhone()) return <Segments {...{ label, options, value, onChange }} />;
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {!options.some((option) => option.value === value) && <option value={value}>Go to…</option>}
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}
