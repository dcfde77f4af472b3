import type { JSX } from "preact";
import { useWorkbench } from "../state/workbench";
import { entryOf } from "./entry";
import { NumberBox, type NumberProps } from "./number-box";

interface Props extends Pick<NumberProps, "parse" | "onDropped"> {
  path: string;
  value: number | undefined;
  /** Names the unit of a plain number whose unit the user chooses. */
  symbol?: string;
  onChange: (value: number | undefined) => void;
}

/** Shows a number that is not part of the case. The user may always leave it empty. */
export function LooseNumber({ path, value, symbol, onChange, ...rest }: Props): JSX.Element {
  const { process, units } = useWorkbench();
  const entry = entryOf(process, path, units);
  return (
    <NumberBox
      field={{ ...entry.field(), optional: true }}
      {...{ entry, value }}
      {...rest}
      withoutSlider
      onChange={(value) => onChange(value)}
    >
      {symbol}
    </NumberBox>
  );
}
