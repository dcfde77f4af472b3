import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Document } from "../basics/document";
import { toProblem } from "../basics/problem";
import { useLasting } from "../state/lasting";
import { sayReplaced } from "../state/said";
import { bytesOf, Fault, FileButton } from "./files";
import { Segments } from "./segments";
import { TextArea } from "./text-box";

interface Held {
  pasted: string;
  /** While files are open, they are used in place of the pasted text. */
  opened?: { name: string; files: Uint8Array[] };
  unit?: string;
  /** The case that was in hand when this table came. Only earlier releases wrote it. */
  cameWith?: Document;
}

export interface Source extends Held {
  files: Uint8Array[];
  /** The size of the unit for columns that name none, once the user has chosen one. */
  size?: number;
  set: (held: Held) => void;
}

/** Stored tables are told from the example by this name, so it must not change. */
const EXAMPLE = "a synthetic example";

export const LENGTH_UNITS = [
  { value: "0.001", label: "nm" },
  { value: "1", label: "µm" },
  { value: "1000", label: "mm" },
  { value: "0.0254", label: "µin" },
  { value: "25400", label: "in" },
];

/** Keeps a table that the user pasted or opened. */
export function useSource(key: string, onChange?: () => void): Source {
  const [held, setHeld] = useLasting<Held>(key, { pasted: "" }, "the table");
  const { pasted, opened, unit } = held;
  const files = useMemo(
    () => opened?.files ?? (pasted.trim() ? [new TextEncoder().encode(pasted)] : []),
    [pasted, opened],
  );
  const set = (next: Held): void => {
    // Changes that undo together take the name of the first, so the table must change before
    // `onChange` runs.
    setHeld(next);
    onChange?.();
  };
  return { ...held, files, size: unit ? Number(unit) : undefined, set };
}

interface Props {
  source: Source;
  label: string;
  placeholder: string;
  units: readonly { value: string; label: string }[];
  limitMb: number;
  multiple?: boolean;
  example?: () => string;
}

export function TableSource({ source, label, placeholder, units, ...props }: Props): JSX.Element {
  const { pasted, opened, unit, set } = source;
  const [fault, setFault] = useState<string>();
  const isOwn = opened ? opened.name !== EXAMPLE : pasted.trim() !== "";
  const take = (name: string, files: Uint8Array[]): void => {
    setFault(undefined);
    if (opened && isOwn) sayReplaced(opened.name);
    set({ pasted, opened: { name, files } });
  };
  const open = (files: File[]): Promise<void> =>
    Promise.all(files.map((file) => bytesOf(file, props.limitMb))).then(
      (read) => take(files.map(({ name }) => name).join(", "), read),
      (thrown: unknown) => setFault(toProblem(thrown).message),
    );
  const { example } = props;
  return (
    <>
      <div class="buttons">
        <FileButton
          label={props.multiple ? "Open files" : "Open a file"}
          multiple={props.multiple}
          onFiles={open}
        />
        {example && !isOwn && (
          <button
            type="button"
            onClick={() => take(EXAMPLE, [new TextEncoder().encode(example())])}
          >
            Try an example
          </button>
        )}
      </div>
      <Fault problem={fault} />
      {opened && <p class="guide">Showing {opened.name}.</p>}
      <TextArea
        aria-label={label}
        placeholder={placeholder}
        rows={3}
        value={opened ? "" : pasted}
        onChange={(pasted) => set({ pasted, unit })}
      />
      <p class="note">Unit, if the file gives none:</p>
      <Segments
        label="Unit, if the file gives none"
        options={units}
        value={unit}
        onChange={(unit) => set({ pasted, opened, unit })}
      />
    </>
  );
}
