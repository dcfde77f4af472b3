import type { JSX } from "preact";

interface Props {
  label: string;
  isTicked: boolean;
  onChange: (isTicked: boolean) => void;
}

/** Shows a tick box for a setting that is not part of the case. */
export function Tick({ label, isTicked, onChange }: Props): JSX.Element {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={isTicked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}
