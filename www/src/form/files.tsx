import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { inUnits, type Problem } from "../basics/problem";
import { useLatest } from "../basics/signals";
import { useWorkbench } from "../state/workbench";

export const MEND_FIRST = "An entry was refused. First correct it, or keep the old value.";

/** Reads a file. One that is over the limit is refused before any of it is read. */
export async function bytesOf(file: File, limitMb: number): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > limitMb * 1e6)
    throw new Error(`${file.name} is over the limit of ${limitMb} MB.`);
  return new Uint8Array(await file.arrayBuffer());
}

/** Takes a file that is dropped or pasted anywhere on the page, and perhaps pasted text too. */
export function useDropping(
  onFile: (name: string, blob: Blob) => void,
  takes: "nothing" | "files" | "files and text",
): void {
  const latest = useLatest(onFile);
  useEffect(() => {
    if (takes === "nothing") return;
    const take = (event: Event, data: DataTransfer | null): void => {
      const isTyping =
        event.target instanceof Element &&
        event.target.matches("input:is([type=text], [type=search])");
      const file = data?.files[0];
      const text = isTyping || takes === "files" ? "" : data?.getData("text/plain");
      if (file) latest.current(file.name, file);
      else if (text?.trim()) latest.current("Pasted text", new Blob([text]));
      else return;
      event.preventDefault();
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("dragover", (event) => event.preventDefault(), { signal });
    addEventListener("drop", (event) => take(event, event.dataTransfer), { signal });
    document.addEventListener("paste", (event) => take(event, event.clipboardData), { signal });
    return () => listening.abort();
  }, [latest, takes]);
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
