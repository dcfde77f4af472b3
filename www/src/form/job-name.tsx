import type { JSX } from "preact";
import { renameJob } from "../state/job-actions";
import { type Job, MAX_NAME } from "../state/jobs";
import { TextBox } from "./text-box";

/** Shows a job's name for the user to change. A job must have a name, so an empty one is ignored. */
export function JobName({ label, job }: { label: string; job: Job }): JSX.Element {
  const rename = (text: string): void => {
    if (text.trim() && text.trim() !== job.name) renameJob(job, text.trim());
  };
  return <TextBox label={label} value={job.name} maxLength={MAX_NAME} onChange={rename} />;
}
