import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { useLatest, useSteady } from "../state/steady";

interface Props<Value extends string> {
  label: string;
  options: readonly { value: Value; label: string }[];
  value: Value | undefined;
  onChange: (value: Value) => void;
}

/** Radio buttons, drawn as one bar. */
export function Segments<Value extends string>(props: Props<Value>): JSX.Element {
  const name = useId();
  const latest = useLatest(props);
  const render = (): JSX.Element => (
    <div class="segments" role="radiogroup" aria-label={props.label}>
      {props.options.map(({ value, label }) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            checked={value === props.value}
            onChange={() => latest.current.onChange(value)}
          />
          <span>{label}</span>
        </label>
      ))}
    </div>
  );
  return useSteady(render, [JSON.stringify(props)]);
}
