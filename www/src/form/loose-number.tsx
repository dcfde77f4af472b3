import type { JSX } from "preact";
import { useWorkbench } from "../state/workbench";
import { entryOf } from "./entry";
import { NumberBox } from "./number-box";

interface Props {
  path: string;
  value: number | undefined;
  onChange: (value: number | undefined) => void;
}

/** A number that is not part of the case. While its text is unreadable, it has no value. */
export function LooseNumber({ path, value, onChange }: Props): JSX.Element {
  const { process, units } = useWorkbench();
  const entry = entryOf(process, path, units);
  return <NumberBox field={entry.field()} clearsOnFault {...{ entry, value, onChange }} />;
}
