import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { UnitSystem } from "#engine";
import { type Problem, toProblem } from "../basics/problem";
import { useLongJob } from "../engine/long-job";
import { bytesOf, Fault, FileButton, MEND_FIRST } from "../form/files";
import { TextArea } from "../form/text-box";
import { useLasting } from "../state/lasting";
import { addingTrials } from "../state/trials";
import { useWorkbench } from "../state/workbench";

const MAX_MB = 2;
const EXAMPLE = "feed (µm/rev), Ra (nm)\n5, 4.1\n10, 6.8";

interface Outcome {
  added: number;
  notes: Record<UnitSystem, string[]>;
}

/**
 * Empties the lines that were taken, so that the bad lines keep their numbers while the user mends
 * them.
 */
function without(text: string, taken: number[]): string {
  return text
    .split("\n")
    .map((line, k) => (taken.includes(k + 1) ? "" : line))
    .join("\n");
}

/** Adds a trial for each row of a table that is pasted or opened. */
export function TableImport(): JSX.Element {
  const workbench = useWorkbench();
  const { units } = workbench;
  const job = useLongJob("readTrials", [workbench.stale]);
  const [pasted, setPasted] = useLasting("pasted trials", "", "the pasted rows");
  const [outcome, setOutcome] = useState<Outcome>();
  const [fault, setFault] = useState<Problem | string>();

  const read = (bytes: Uint8Array, typed?: string): void => {
    setOutcome(undefined);
    const lacksRows = typed?.trim() === "" ? "Paste the rows first." : undefined;
    const refusal = workbench.stale ? MEND_FIRST : lacksRows;
    setFault(refusal);
    if (refusal) return;
    job.start([workbench.lastValid, bytes], ({ trials, notes, taken_lines }) => {
      setOutcome({ added: trials.length, notes });
      if (trials.length === 0) return;
      workbench.edit(addingTrials(trials));
      if (typed) setPasted(taken_lines ? without(typed, taken_lines) : "");
    });
  };
  const open = ([file]: [File, ...File[]]): Promise<void> =>
    bytesOf(file, MAX_MB).then(read, (thrown: unknown) => setFault(toProblem(thrown)));

  return (
    <div aria-busy={job.progress !== undefined}>
      <p class="guide">
        Give one cut in each row, and a unit in each column's name. Any setting that the table lacks
        is taken from this job.
      </p>
      <TextArea
        aria-label="Table of trials"
        placeholder={EXAMPLE}
        rows={3}
        value={pasted}
        onChange={setPasted}
      />
      <div class="buttons">
        <button type="button" onClick={() => read(new TextEncoder().encode(pasted), pasted)}>
          Add these rows
        </button>
        <FileButton label="Open a table" onFiles={open} />
      </div>
      <Fault problem={fault ?? job.problem} />
      {outcome && (
        <div class="question" role="status">
          <p>
            Added {outcome.added} {outcome.added === 1 ? "trial" : "trials"}.
          </p>
          {outcome.notes[units].map((note) => (
            <p key={note}>{note}</p>
          ))}
        </div>
      )}
    </div>
  );
}
