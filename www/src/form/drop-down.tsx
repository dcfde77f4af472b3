import type { JSX } from "preact";

interface Props<Value extends string> {
  label: string;
  options: readonly { value: Value; label: string }[];
  value: Value;
  onChange: (value: Value) => void;
}

/**
 * Shows the chosen option as quiet text, with the browser's own list laid over it unseen. A bare
 * list would be as wide as its longest option, and would cut off one that is too long.
 */
export function DropDown<Value extends string>(props: Props<Value>): JSX.Element {
  const { label, options, value, onChange } = props;
  const choose = (list: HTMLSelectElement): void => {
    const chosen = list.value as Value;
    // The list shows the new option only once its owner has taken it.
    list.value = value;
    onChange(chosen);
  };
  return (
    <span class="drop-down">
      <span aria-hidden="true">{options.find((option) => option.value === value)?.label}</span>
      <select aria-label={label} value={value} onChange={(event) => choose(event.currentTarget)}>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </span>
  );
}
