import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Problem, prefaced } from "../basics/problem";
import { Fault } from "../form/files";
import { IconButton } from "../form/icon-button";
import { copyJob } from "../state/job-actions";
import { faultOf, type Job } from "../state/jobs";
import { openJob } from "../state/open-job";
import { processLabel } from "../state/processes";
import { trialsInWords, trialsOf } from "../state/trials";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Gives the process of a job, its trials and the time of its last change. */
export function aboutJob(job: Job): string {
  const [count, when] = [trialsOf(job.case).length, new Date(job.changed)];
  const isDated = job.changed > 0 && !Number.isNaN(when.getTime());
  const parts = [
    processLabel(job.case),
    count > 0 && trialsInWords(count),
    isDated && WHEN.format(when),
  ];
  return parts.filter(Boolean).join(" · ");
}

/** Stands in the place of a deleted job, so that no other job moves under the finger. */
export function DeletedRow({ job, onUndo }: { job: Job; onUndo: () => void }): JSX.Element {
  const button = useRef<HTMLButtonElement>(null);
  const count = trialsOf(job.case).length;
  // The button that deleted the job is gone, so Undo takes the focus.
  useLayoutEffect(() => button.current?.focus({ preventScroll: true }), []);
  return (
    <li class="deleted">
      <span role="status">
        “{job.name}” is deleted{count > 0 && `, with its ${trialsInWords(count)}`}.
      </span>
      <button type="button" ref={button} onClick={onUndo}>
        Undo
      </button>
    </li>
  );
}

interface Props {
  job: Job;
  onOpen: (job: Job) => void;
  onSave: (job: Job) => void;
  onDelete: (job: Job) => void;
}

export function JobRow({ job, onOpen, onSave, onDelete }: Props): JSX.Element {
  const [fault, setFault] = useState<Problem>();
  const open = (): void => {
    const fault = faultOf(job);
    if (fault)
      setFault(
        prefaced("This version of Cusplab cannot open this job, and keeps it as it is.", fault),
      );
    else onOpen(job);
  };
  return (
    <li>
      <button type="button" class="job" aria-current={job.id === openJob.value.id} onClick={open}>
        <strong>{job.name}</strong> <span class="note">{aboutJob(job)}</span>
      </button>
      <IconButton
        icon="copy"
        label={`Copy ${job.name}`}
        onClick={job.unread ? undefined : () => copyJob(job)}
      />
      <IconButton icon="save" label={`Save ${job.name} to a file`} onClick={() => onSave(job)} />
      <IconButton icon="delete" label={`Delete ${job.name}`} onClick={() => onDelete(job)} />
      <Fault problem={fault} />
    </li>
  );
}
