import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Problem, prefaced, toProblem } from "../basics/problem";
import { shownAt } from "../state/address";
import { faultOf } from "../state/jobs";
import { switchTo } from "../state/open-job";
import { shown } from "../state/shown";
import { type Brought, bringIn, MAX_WORK_MB, type WorkFile } from "../state/work-file";
import { exportFile } from "./export";
import { bytesOf, Fault, FileButton } from "./files";

interface Outcome {
  words?: string;
  faults?: (Problem | string)[];
}

function inWords({ jobs, added }: Brought, name: string): string {
  const count = (count: number): string => (count === 1 ? "1 job" : `${count} jobs`);
  const known =
    jobs.length > added ? ` Your list already had ${count(jobs.length - added)} from it.` : "";
  return `${name} was brought in${added > 0 ? `, and added ${count(added)} to your list` : ""}.${known}`;
}

export interface Transfer {
  /** Gives a button that brings in a work file, a library or a case. */
  opener: (label: string) => JSX.Element;
  save: (name: string, file: Promise<WorkFile>) => void;
  /** Says what came of either. */
  outcome: JSX.Element;
}

/** Moves work between the page and files. If `opens` is set, a job that comes in is opened too. */
export function useTransfer(opens: boolean): Transfer {
  const [outcome, setOutcome] = useState<Outcome | "busy">({});
  const run = async (preface: string, work: () => Promise<Outcome>): Promise<void> => {
    setOutcome("busy");
    setOutcome(
      await work().catch((thrown) => ({ faults: [prefaced(preface, toProblem(thrown))] })),
    );
  };
  const take = ([file]: [File, ...File[]]): Promise<void> =>
    run(`${file.name} was not brought in.`, async () => {
      const bytes = await bytesOf(file, MAX_WORK_MB);
      const brought = await bringIn(bytes, file.name.replace(/\.\w+$/, ""));
      const job = brought.jobs.at(-1);
      if (opens && job && !faultOf(job))
        batch(() => {
          switchTo(job);
          if (brought.place) shown.value = shownAt(brought.place);
        });
      return { words: inWords(brought, file.name), faults: brought.faults };
    });
  const save = (name: string, file: Promise<WorkFile>): void =>
    void run("The file was not saved.", async () => {
      const { contents, leftOut } = await file;
      exportFile(name, contents);
      const tooLarge = (job: string): string =>
        `“${job}” is saved without its measurements and images, which would make the file too large. Save that job to a file of its own.`;
      return { faults: leftOut.map(tooLarge) };
    });
  const { words, faults = [] } = outcome === "busy" ? { words: "Working…" } : outcome;
  return {
    opener: (label) => <FileButton label={label} onFiles={take} />,
    save,
    outcome: (
      <div aria-busy={outcome === "busy"}>
        <p role="status">{words}</p>
        {faults.map((fault, k) => (
          <Fault key={k} problem={fault} />
        ))}
      </div>
    ),
  };
}
