/** Puts jobs from a file or from an earlier release beside those in the list. */

import { isSameCase } from "../basics/document";
import { freeName, type Job, jobs, newId, putJob, stemOf } from "./jobs";
import { USUAL_OPTIONS } from "./stored";

/** Finds the jobs of the list that have this one's case and name, perhaps with another number. */
export function twinsOf(job: Job): Job[] {
  const stem = stemOf(job.name);
  return [...jobs.peek().values()].filter(
    ({ name, case: input }) =>
      name.startsWith(stem) && stemOf(name) === stem && isSameCase(input, job.case),
  );
}

/** Adds a job, with a new id and a number in its name if it needs them. */
export function addJob(job: Job): Job {
  const id = jobs.peek().has(job.id) ? newId() : job.id;
  const nc_options = job.nc_options ?? USUAL_OPTIONS.value.options;
  const added = { ...job, id, name: freeName(job.name), nc_options };
  putJob(added);
  return added;
}
