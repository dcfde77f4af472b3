import type { JSX } from "preact";
import { inUnits, type Problem } from "../basics/problem";
import { useWorkbench } from "../state/workbench";

export const MEND_FIRST = "An entry was refused. First correct it, or keep the old value.";

/** Reads a file. One that is over the limit is refused before any of it is read. */
export async function bytesOf(file: File, limitMb: number): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > limitMb * 1e6)
    throw new Error(`${file.name} is over the limit of ${limitMb} MB.`);
  return new Uint8Array(await file.arrayBuffer());
}

interface Props {
  label: string;
  accept?: string;
  onFiles: (files: [File, ...File[]]) => void;
  multiple?: boolean;
}

export function FileButton({ label, accept, multiple, onFiles }: Props): JSX.Element {
  return (
    <label class="file-button">
      {label}
      <input
        type="file"
        accept={accept}
        multiple={multiple}
        onChange={({ currentTarget: input }) => {
          const [first, ...rest] = input.files ?? [];
          if (first) onFiles([first, ...rest]);
          // Without this reset, the browser would not report the same file when it is chosen again.
          input.value = "";
        }}
      />
    </label>
  );
}

export function Fault({
  problem,
}: {
  problem: Problem | string | undefined;
}): JSX.Element | undefined {
  const { units } = useWorkbench();
  return problem ? (
    <p class="problem" role="alert">
      {typeof problem === "string" ? problem : inUnits(problem, units)}
    </p>
  ) : undefined;
}
