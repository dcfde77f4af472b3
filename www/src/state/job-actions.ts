/** What the user does to a job as a whole. Each is one step of Undo. */

import type { NcOptions } from "#engine";
import type { Document } from "../basics/document";
import { copyFiles, type Files, setFiles, takeFiles } from "./job-files";
import { dropJob, faultOf, freeName, type Job, jobs, newestFirst, newId, putJob } from "./jobs";
import { amend, exampleJob, newest, openJob, showJob } from "./open-job";
import { retryRefused } from "./storage";
import { type Recorded, record } from "./undo";

export function renameJob(job: Job, name: string): void {
  const naming = (name: string) => (): string => `the job is called “${amend(job, { name }).name}”`;
  const [undo, redo] = [naming(job.name), naming(name)];
  redo();
  record({ of: "list", job: job.id, key: "name", undo, redo });
}

export function setNcOptions(change: NcOptions, start: NcOptions): void {
  const job = newest(openJob.peek());
  const before = job.nc_options ?? start;
  // Only the changed keys are set or put back, so that those of another tab stay.
  const setting = (values: NcOptions) => (): string => {
    const keys = Object.keys(change) as (keyof NcOptions)[];
    const own = Object.fromEntries(keys.map((key) => [key, values[key]]));
    amend(job, { nc_options: { ...(newest(job).nc_options ?? start), ...own } });
    return "the change to the program's options";
  };
  const [undo, redo] = [setting(before), setting(change)];
  redo();
  record({ of: "view", job: job.id, key: `options ${Object.keys(change)}`, undo, redo });
}

/** Gives the two halves of a step that takes a job out of the list, and puts it back whole. */
function removal(given: Job): { remove: () => string; restore: () => string } {
  let [job, wasOpen, files] = [given, false, Promise.resolve<Files>({})];
  const remove = (): string => {
    job = newest(job);
    wasOpen = openJob.peek().id === job.id;
    dropJob(job.id);
    files = takeFiles(job.id).finally(retryRefused);
    retryRefused();
    if (wasOpen) showJob(newestFirst().find((other) => !faultOf(other)) ?? exampleJob());
    return `“${job.name}” is deleted`;
  };
  const restore = (): string => {
    // Another tab that had the job open may have saved it again, and that state must stay too.
    const isTaken = jobs.peek().has(newest(job).id);
    job = { ...job, id: isTaken ? newId() : job.id, name: freeName(job.name) };
    putJob(job);
    const { id } = job;
    files.then((files) => setFiles(id, files));
    if (wasOpen) showJob(job);
    return `“${job.name}” is back in the list`;
  };
  return { remove, restore };
}

/** Deletes a job, and returns the step that brings it back. */
export function deleteJob(job: Job): Recorded {
  const { remove, restore } = removal(job);
  remove();
  return record({ of: "list", job: job.id, key: "", undo: restore, redo: remove });
}

/** Adds a copy of a job to the list, with its files and options. It may get another name and case. */
export function copyJob(given: Job, change?: { name: string; case: Document }): Job {
  const job = newest(given);
  const copy = amend({ ...job, ...change, id: newId() }, {});
  copyFiles(job.id, copy.id);
  const { remove, restore } = removal(copy);
  record({ of: "list", job: copy.id, key: "", undo: remove, redo: restore });
  return copy;
}
