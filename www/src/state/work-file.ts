/** Writes the user's work to a file, and brings such a file in without replacing anything. */

import { batch } from "@preact/signals";
import { Live } from "#engine";
import { canonical, type Document, isDocument, type Json, parsed } from "../basics/document";
import { attempt, type Problem, prefaced } from "../basics/problem";
import { addJob, twinsOf } from "./added-jobs";
import { LAST_PLACE_KEY, type Place } from "./address";
import { earlierJobs, earlierPlace, withoutCases } from "./earlier-releases";
import { decoded, encoded, sizeOf } from "./file-bytes";
import { type Files, filesOf, setFiles } from "./job-files";
import { JOB_PREFIX, type Job, jobs, readJob, refreshJobs, textOf } from "./jobs";
import { setUnits, UNITS_KEY } from "./preferences";
import { allStored, isSetAside, read, write } from "./storage";
import { LIBRARY, USUAL_OPTIONS, WEAR_LOG } from "./stored";

const VERSION = 2;
/** A browser reads the file as one text, and no longer text is safe in all of them. */
export const MAX_WORK_MB = 500;
/** Base64 is a third longer than its bytes, and the jobs need room too. */
const MAX_FILES_MB = 350;
const MAX_JOBS = 10_000;

type Stored = Record<string, string>;

export interface WorkFile {
  contents: Blob;
  /** Names the jobs whose files would have made the work file too large to bring in. */
  leftOut: string[];
}

async function written(chosen: Job[], shared: Stored): Promise<WorkFile> {
  const own = chosen.map((job) => [JOB_PREFIX + job.id, textOf(job)]);
  const stored = JSON.stringify({ ...shared, ...Object.fromEntries(own) }, null, 2);
  const [files, leftOut]: [string[], string[]] = [[], []];
  let room = MAX_FILES_MB * 1e6;
  for (const { id, name } of chosen) {
    const kept = await filesOf(id);
    const size = sizeOf(kept);
    if (size > room) leftOut.push(name);
    if (size > room || Object.keys(kept).length === 0) continue;
    room -= size;
    files.push(
      `${files.length > 0 ? "," : ""}\n${JSON.stringify(id)}: ${JSON.stringify(await encoded(kept))}`,
    );
  }
  const contents = new Blob([
    `{"version": ${VERSION},\n"stored": ${stored},\n"files": {`,
    ...files,
    "}}\n",
  ]);
  // A browser without room for the file makes it all the same, and fails only when it is read.
  await contents
    .slice(-1)
    .arrayBuffer()
    .catch(() => {
      throw new Error("The browser has no room to make so large a file. Save the jobs one by one.");
    });
  return { contents, leftOut };
}

export function allWork(): Promise<WorkFile> {
  refreshJobs();
  const shared = allStored();
  for (const { key, text } of [LIBRARY, WEAR_LOG, USUAL_OPTIONS]) if (text) shared[key] = text;
  return written([...jobs.peek().values()], shared);
}

export const oneJob = (job: Job): Promise<WorkFile> => written([job], {});

/** Says what a file held. */
export interface Brought {
  /** Lists the file's jobs as they now stand in the list, with the one to go on with at the end. */
  jobs: Job[];
  /** Counts those that were not in the list before. */
  added: number;
  place?: Partial<Place>;
  /** Says why a part of the file was not used. */
  faults: Problem[];
}

/** Finds a job that holds all that this one does, so that a file brought in twice adds nothing. */
async function twinOf(job: Job, files: Json): Promise<Job | undefined> {
  const isAlike = ({ nc_options, unread }: Job): boolean =>
    unread?.text === job.unread?.text &&
    canonical(job.nc_options ?? nc_options) === canonical(nc_options);
  for (const twin of twinsOf(job).filter(isAlike)) {
    const own = (await encoded(await filesOf(twin.id))) as Document;
    const isHeld = ([name, value]: [string, Json]): boolean =>
      canonical(own[name]) === canonical(value);
    if (Object.entries(files ?? {}).every(isHeld)) return twin;
  }
  return undefined;
}

/** Adds the file's tools, trials and readings to those here. Its settings only fill a gap. */
function mergeShared(stored: Stored): Problem[] {
  const [library, log] = [stored[LIBRARY.key], stored[WEAR_LOG.key]];
  const [units, options] = [UNITS_KEY, USUAL_OPTIONS.key].map((key) =>
    read(key) === undefined ? stored[key] : undefined,
  );
  if (units === "inch") setUnits(units);
  for (const [key, text] of Object.entries(stored))
    if (isSetAside(key) && read(key) === undefined) write(key, text);
  const bytes = library && new TextEncoder().encode(withoutCases(library));
  const faults: Record<string, Problem | "" | undefined> = {
    "saved tools and trials":
      bytes && LIBRARY.update((own) => Live.library(JSON.stringify(own), bytes, "")),
    "wear readings": log && WEAR_LOG.update((own) => Live.merged_log(own, JSON.parse(log))),
    "NC options for new jobs": options && USUAL_OPTIONS.update(() => JSON.parse(options)),
  };
  return Object.entries(faults).flatMap(([what, fault]) =>
    fault ? [prefaced(`Its ${what} were not taken.`, fault)] : [],
  );
}

/** Reads a work file, a library or a single case. It throws if the file is none of those. */
function contentsOf(bytes: Uint8Array, name: string): { stored: Stored; files: Document } {
  const marks = { "255,254": "utf-16le", "254,255": "utf-16be" } as Record<string, string>;
  const decoder = new TextDecoder(marks[String(bytes.subarray(0, 2))], { fatal: true });
  const text = attempt(() => decoder.decode(bytes));
  const { version, stored, files } = ("value" in text && parsed(text.value)) || {};
  if (!isDocument(stored)) {
    if (bytes.length > 20e6)
      throw new Error("It is not a file that Cusplab saved, or it is cut short.");
    const library = JSON.stringify(Live.library("{}", bytes, name));
    return { stored: { [LIBRARY.key]: library }, files: {} };
  }
  if (version !== 1 && version !== VERSION)
    throw new Error(
      Number(version) > VERSION
        ? "It is from a newer Cusplab."
        : "Its version must be the number 1 or 2.",
    );
  const isText = ([key, text]: [string, Json]): boolean =>
    key.startsWith("cusplab.") && typeof text === "string";
  const texts = Object.fromEntries(Object.entries(stored).filter(isText)) as Stored;
  return { stored: texts, files: isDocument(files) ? files : {} };
}

/** Adds what a file holds. A file of one case gives a job that is called `name`. */
export async function bringIn(bytes: Uint8Array, name: string): Promise<Brought> {
  const { stored, files } = contentsOf(bytes, name);
  const own = Object.entries(stored).filter(([key]) => key.startsWith(JOB_PREFIX));
  const found = [
    ...own.map(([key, text]) => readJob(key.slice(JOB_PREFIX.length), text)),
    ...earlierJobs(stored),
  ].sort((one, other) => one.changed - other.changed);
  if (found.length > MAX_JOBS)
    throw new Error(`It holds over ${MAX_JOBS} jobs, which is the limit.`);
  const kept = attempt(() => found.map(({ id }) => decoded(files[id] ?? {}) as Files));
  if ("problem" in kept) throw new Error("A measurement or an image in it is damaged.");
  refreshJobs();
  const twins: (Job | undefined)[] = [];
  for (const job of found) twins.push(await twinOf(job, files[job.id] ?? {}));
  const all = batch(() => found.map((job, k) => twins[k] ?? addJob(job)));
  await Promise.all(all.map(({ id }, k) => twins[k] ?? setFiles(id, kept.value[k] ?? {})));
  const listed = new Map(found.map(({ id }, k) => [id, all[k] as Job]));
  const place: Partial<Place> | undefined =
    parsed(stored[LAST_PLACE_KEY] ?? "") ?? earlierPlace(stored, found.at(-1));
  const job = listed.get(place?.job ?? "")?.id;
  return {
    jobs: [...listed.values()].sort(
      (one, other) => Number(one.id === job) - Number(other.id === job),
    ),
    added: twins.filter((twin) => !twin).length,
    place: job ? { ...place, job, pinnedJob: listed.get(place?.pinnedJob ?? "")?.id } : undefined,
    faults: mergeShared(stored),
  };
}
