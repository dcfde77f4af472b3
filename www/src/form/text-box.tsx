import type { JSX } from "preact";

interface Props {
  label: string;
  value: string;
  maxLength?: number;
  onChange: (value: string) => void;
}

/** Shows one line of free text, such as a name, beside its label. */
export function TextBox({ label, value, maxLength = 80, onChange }: Props): JSX.Element {
  return (
    <label class="text-box">
      {label}
      <input
        type="text"
        maxLength={maxLength}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}
