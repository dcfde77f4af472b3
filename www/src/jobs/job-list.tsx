import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { JobName } from "../form/job-name";
import { useTransfer } from "../form/transfer";
import { deleteJob } from "../state/job-actions";
import { byNewest, isStored, type Job, jobs, newestFirst, refreshJobs } from "../state/jobs";
import { openCase, openJob, switchTo } from "../state/open-job";
import { allProcesses, examplesOf } from "../state/processes";
import { isUnsaved } from "../state/storage";

import { canUndo, type Recorded, replay } from "../state/undo";
import { oneJob } from "../state/work-file";
import { useWorkbench } from "../state/workbench";
import { aboutJob, DeletedRow, JobRow } from "./job-row";

/** A long list shows this many jobs at first, so that the examples stay within reach. */
const FIRST_SHOWN = 6;

interface Row {
  job: Job;
  /** A job that was deleted while the list was open has the step that brings it back. */
  deletion?: Recorded;
}

function matches(search: string, text: string): boolean {
  const plain = (text: string): string =>
    text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain(search)
    .split(/\s+/)
    .every((word) => plain(text).includes(word));
}

/** Lists the examples that a search finds, with those of the open job's process first. */
function Examples({ search, onDone }: { search: string; onDone: () => void }): JSX.Element | false {
  const { process } = useWorkbench();
  const found = [...new Set([process, ...allProcesses()])].flatMap((process) =>
    examplesOf(process)
      .map((example) => ({
        ...example,
        about: example.isPaper ? `${process.label} · from a paper` : process.label,
      }))
      .filter(({ name, about }) => matches(search, `${name} ${about}`)),
  );
  return (
    found.length > 0 && (
      <>
        <h3>Start a new job from an example</h3>
        <ul class="entries" aria-label="Examples">
          {found.map(({ name, about, input }) => (
            <li key={name + about}>
              <button
                type="button"
                class="job"
                onClick={() => {
                  openCase(name, input);
                  onDone();
                }}
              >
                <strong>{name}</strong> <span class="note">{about}</span>
              </button>
            </li>
          ))}
        </ul>
      </>
    )
  );
}

function savedInWords({ id }: Job): string {
  if (!jobs.value.has(id)) return "This job joins your list when you change it or give it a name.";
  return isUnsaved.value && !isStored(id)
    ? "This job is not saved, because the browser's storage is full or blocked. Save it to a file."
    : "This job is saved in this browser as you work.";
}

/** Lists the user's jobs and the examples. Opening one never changes another. */
export function JobList({ onDone }: { onDone: () => void }): JSX.Element {
  const { units } = useWorkbench();
  const [search, setSearch] = useState("");
  const [showsAll, showAll] = useState(false);
  const [deletions, setDeletions] = useState<Row[]>([]);
  const transfer = useTransfer(true);

  useLayoutEffect(refreshJobs, []);

  const deleted = deletions.filter(({ deletion }) => deletion && canUndo(deletion));
  const found = [...newestFirst().map((job): Row => ({ job })), ...deleted]
    .filter(({ job }) => matches(search, `${job.name} ${aboutJob(job)}`))
    .sort((one, other) => byNewest(one.job, other.job));
  const row = {
    onOpen: (job: Job): void => {
      switchTo(job);
      onDone();
    },
    onSave: (job: Job): void =>
      transfer.save(`${job.name.replace(/[^\p{L}\p{N}]+/gu, "-")}.cusplab.json`, oneJob(job)),
    onDelete: (job: Job): void => setDeletions([...deleted, { job, deletion: deleteJob(job) }]),
  };
  return (
    <div class="job-list">
      <JobName label="Name" job={openJob.value} />
      <p class="note">{savedInWords(openJob.value)}</p>
      <div class="buttons">
        <input
          type="search"
          aria-label="Search jobs and examples"
          placeholder="Search jobs and examples"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
        {transfer.opener("Open a job's file")}
      </div>
      {transfer.outcome}
      <h3>Your jobs</h3>
      {found.length === 0 && (
        <p class="guide">
          {jobs.value.size > 0 ? "None of your jobs has these words." : "You have none yet."}
        </p>
      )}
      <ul class="entries" aria-label="Your jobs">
        {(showsAll ? found : found.slice(0, FIRST_SHOWN)).map(({ job, deletion }) =>
          deletion ? (
            <DeletedRow
              key={`deleted ${job.id}`}
              job={job}
              onUndo={() => replay("undo", deletion, units)}
            />
          ) : (
            <JobRow key={job.id} job={job} {...row} />
          ),
        )}
      </ul>
      {!showsAll && found.length > FIRST_SHOWN && (
        <button type="button" onClick={() => showAll(true)}>
          Show all {found.length} jobs
        </button>
      )}
      <Examples search={search} onDone={onDone} />
    </div>
  );
}
