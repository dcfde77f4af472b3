/**
 * The job that is open. Whatever is opened gets a job of its own, so nothing can write over
 * another. An example, a link or a lesson joins the list when it is first edited.
 */

import { batch, signal } from "@preact/signals";
import type { Description, UnitSystem } from "#engine";
import { type Document, isSameCase } from "../basics/document";
import { difference } from "./difference";
import { CaseEditor } from "./editor";
import { copyFiles, loadFiles } from "./job-files";
import {
  faultOf,
  followJobs,
  freeName,
  JOB_PREFIX,
  type Job,
  jobs,
  newestFirst,
  newId,
  putJob,
  refreshJob,
  refreshJobs,
  writeJobs,
} from "./jobs";
import { allProcesses, examplesOf } from "./processes";
import { say } from "./said";
import { openingFault, shown } from "./shown";
import { isUnsaved, watchStorage } from "./storage";
import { USUAL_OPTIONS } from "./stored";
import { forgetSteps, record } from "./undo";
import type { CaseEdit } from "./work";

export const openJob = signal<Job>({ id: "", name: "", changed: 0, case: {} });

/** Holds the job that this tab last had open for each process. */
const lastOpen = new Map<unknown, Job>();

export const editor = new CaseEditor({
  prepare: () => refreshJob(openJob.peek().id),
  keep: (before, after) => {
    openingFault.value = undefined;
    const job = amend(openJob.peek(), { case: after });
    const restore = (input: Document) => (units: UnitSystem) => {
      if (openJob.peek().id !== job.id) showJob(job);
      const words = difference(openJob.peek().case, input, units);
      amend(openJob.peek(), { case: input });
      return words;
    };
    record({ of: "case", job: job.id, key: "case", undo: restore(before), redo: restore(after) });
  },
});

/** Makes a job that is not in the list yet. */
export function newJob(name: string, input: Document, id = newId()): Job {
  return { id, name, changed: Date.now(), case: input };
}

/** Gives the newest state of a job. One that is not in the list has only the state given. */
export function newest(job: Job): Job {
  refreshJob(job.id);
  return jobs.peek().get(job.id) ?? (openJob.peek().id === job.id ? openJob.peek() : job);
}

/** Changes a job and stores it. A job that was not in the list joins it. */
export function amend(given: Job, change: Partial<Job>): Job {
  const job = { ...newest(given), ...change, changed: Date.now() };
  if (!jobs.peek().has(job.id) || change.name) job.name = freeName(job.name, job.id);
  job.nc_options ??= USUAL_OPTIONS.value.options;
  batch(() => {
    if (job.id === openJob.peek().id) {
      openJob.value = job;
      if (change.case && change.case !== editor.work.peek().lastValid) editor.show(change.case);
    }
    // A plot inside another page is there to be played with, so it keeps nothing.
    if (!shown.peek().embed) putJob(job, editor.isMoving.peek());
  });
  return job;
}

/** Puts a job on the screen. A link with a wrong value brings it as a `refused` edit. */
export function showJob(given: Job, refused: CaseEdit[] = []): void {
  writeJobs();
  const latest = newest(given);
  // Since this tab last had it, a newer release in another tab may have made the job unreadable.
  const job = latest !== given && faultOf(latest) ? { ...given, id: newId() } : latest;
  lastOpen.set(openJob.peek().case.process, openJob.peek());
  batch(() => {
    openingFault.value = undefined;
    openJob.value = job;
    editor.open(job.case, refused);
  });
  loadFiles(job.id);
}

/** Opens a job, as a step that Undo can take back. */
export function switchTo(job: Job, refused?: CaseEdit[]): void {
  const before = openJob.peek();
  if (before.id === job.id) return;
  showJob(job, refused);
  const back = (to: Job) => (): string => {
    showJob(to);
    return `“${openJob.peek().name}” is open`;
  };
  if (before.id) record({ of: "list", job: job.id, key: "", undo: back(before), redo: back(job) });
}

/** Opens a case as a job of its own. */
export function openCase(name: string, input: Document): void {
  switchTo(newJob(name, input));
}

export function exampleJob(process = allProcesses()[0] as Description): Job {
  const [{ name, input }] = examplesOf(process);
  return newJob(name, input);
}

/** Finds the job to go on with: the last one of this process, or else its first example. */
export function lastJobOf(process: Description): Job {
  const last = lastOpen.get(process.key);
  const fits = (job: Job): boolean => job.case.process === process.key && !faultOf(job);
  const listed = last && jobs.peek().get(last.id);
  return [...(listed ? [listed] : []), ...newestFirst()].find(fits) ?? exampleJob(process);
}

/** Shows what another tab did to a job. Undo must not then take that back. */
function follow(id: string, copy: Job | undefined): void {
  const [own, stored] = [openJob.peek(), jobs.peek().get(id)];
  if (copy) copyFiles(id, copy.id);
  if (own.id !== id) {
    forgetSteps((step) => step.job === id && step.of === "case");
    return;
  }
  const isReadable = stored && !faultOf(stored);
  if (!copy && isReadable && isSameCase(own.case, stored.case)) {
    openJob.value = stored;
    return;
  }
  batch(() => {
    // With only this job's steps gone, Undo would jump to an older step that the user has forgotten.
    forgetSteps(() => true);
    if (!copy && isReadable) {
      openJob.value = stored;
      editor.show(stored.case, editor.work.peek().refused);
      say("Another tab changed this job. Undo starts again from here.");
    } else if (copy) {
      openJob.value = copy;
      editor.tell(
        `Another tab changed this job before your changes were stored, so they are in “${copy.name}”.`,
      );
    } else {
      if (stored) openJob.value = { ...own, id: newId() };
      const what = stored ? "saved this job with a newer Cusplab" : "deleted this job";
      editor.tell(`Another tab ${what}. To keep what you see here, change an input or the name.`);
    }
  });
}

/** Reads the list, and keeps it in step with storage for as long as the page is open. */
export function watchJobs(): void {
  refreshJobs();
  followJobs(follow);
  watchStorage((key) => {
    if (key === undefined) refreshJobs();
    else if (key.startsWith(JOB_PREFIX)) refreshJob(key.slice(JOB_PREFIX.length));
  });
  editor.isMoving.subscribe((isMoving) => isMoving || writeJobs());
  addEventListener("pagehide", writeJobs);
  addEventListener("beforeunload", (event) => isUnsaved.peek() && event.preventDefault());
}
