/**
 * The list of jobs. Each job has a key of its own in the browser's storage, so that saving one can
 * never lose another. Its form is a stored format: see the manual's Formats.
 */

import { signal } from "@preact/signals";
import { Live, type NcOptions } from "#engine";
import { type Document, isDocument, parsed } from "../basics/document";
import { attempt, type Problem } from "../basics/problem";
import { allStored, askToKeep, noteRefusal, read, write } from "./storage";

export const JOB_PREFIX = "cusplab.job.";
export const MAX_NAME = 80;

export interface Job {
  id: string;
  name: string;
  /** Says when the job last changed, in milliseconds from 1970. */
  changed: number;
  case: Document;
  nc_options?: NcOptions;
  /** A job that this release cannot read keeps its text here, and is stored and exported as that. */
  unread?: { text: string; reason: string };
}

export const jobs = signal<ReadonlyMap<string, Job>>(new Map());

/** Holds the stored text of each job, as this tab last read or wrote it. */
const seen = new Map<string, string | undefined>();
/** Names the jobs whose newest state is only in this tab. */
const unwritten = new Set<string>();

export function newId(): string {
  return crypto
    .getRandomValues(new Uint32Array(2))
    .reduce((id, part) => id + part.toString(36), "");
}

export function readJob(id: string, text: string): Job {
  const { version, name, changed, case: input, ...rest } = parsed(text) ?? {};
  const job = {
    ...rest,
    id,
    name: (typeof name === "string" && name.trim().slice(0, MAX_NAME)) || "Damaged job",
    changed: typeof changed === "number" ? changed : 0,
    case: isDocument(input) ? input : {},
    unread: undefined,
  };
  if (version === 1 && isDocument(input)) return job;
  const reason = Number(version) > 1 ? "A newer Cusplab saved it." : "What was stored is damaged.";
  return { ...job, unread: { text, reason } };
}

/** Keys that a newer release added to the job are written back as they came. */
export function textOf({ id: _, unread, case: input, ...rest }: Job): string {
  return unread?.text ?? JSON.stringify({ version: 1, ...rest, case: { version: 1, ...input } });
}

/** Says why this release cannot open a job, if it cannot. */
export function faultOf(job: Job): Problem | undefined {
  if (job.unread) return { field: "", message: job.unread.reason };
  const checked = attempt(() => Live.check(job.case));
  return "problem" in checked ? checked.problem : undefined;
}

export const byNewest = (one: Job, other: Job): number =>
  other.changed - one.changed || (one.id < other.id ? -1 : 1);

/** Lists the jobs, with the one that changed last at the top. */
export function newestFirst(): Job[] {
  return [...jobs.value.values()].sort(byNewest);
}

/** Gives the name itself if no other job has it, and else the name with a number. */
export function freeName(wanted: string, id?: string): string {
  const others = [...jobs.peek().values()].filter((job) => job.id !== id);
  const taken = new Set(others.map(({ name }) => name));
  let name = wanted.slice(0, MAX_NAME);
  for (let number = 2; taken.has(name); number++) name = `${stemOf(wanted)} (${number})`;
  return name;
}

/** Gives a name without the number that made it unique, and with room for a new one. */
export function stemOf(name: string): string {
  return name.replace(/ \(\d+\)$/, "").slice(0, MAX_NAME - 8);
}

function list(id: string, job: Job | undefined): void {
  const all = new Map(jobs.peek());
  if (job) all.set(id, job);
  else all.delete(id);
  jobs.value = all;
}

/** Is told of a job that another tab changed, and of the copy that saves this tab's state of it. */
type Follower = (id: string, copy?: Job) => void;
let follower: Follower | undefined;

export function followJobs(follow: Follower): void {
  follower = follow;
}

/**
 * Takes over what another tab has stored for this job. If this tab has changes that are not stored,
 * neither may win, so they go on as a job of their own.
 */
export function refreshJob(id: string): void {
  const text = read(JOB_PREFIX + id);
  if (text === seen.get(id)) return;
  const own = unwritten.delete(id) ? jobs.peek().get(id) : undefined;
  noteRefusal(JOB_PREFIX + id, undefined);
  seen.set(id, text);
  list(id, text === undefined ? undefined : readJob(id, text));
  const copy = own && { ...own, id: newId(), name: freeName(own.name) };
  if (copy) putJob(copy);
  follower?.(id, copy);
}

export function refreshJobs(): void {
  const keys = Object.keys(allStored()).filter((key) => key.startsWith(JOB_PREFIX));
  const ids = keys.map((key) => key.slice(JOB_PREFIX.length));
  for (const id of new Set([...ids, ...seen.keys()])) refreshJob(id);
}

function writeJob(id: string): void {
  refreshJob(id);
  if (!unwritten.has(id)) return;
  const job = jobs.peek().get(id);
  const text = job && textOf(job);
  const isTaken = write(JOB_PREFIX + id, text);
  if (isTaken) seen.set(id, text);
  if (isTaken || !job) unwritten.delete(id);
  noteRefusal(JOB_PREFIX + id, unwritten.has(id) ? () => writeJob(id) : undefined);
}

export function writeJobs(): void {
  for (const id of [...unwritten]) writeJob(id);
}

/** Whether storage holds the newest state of this job. */
export const isStored = (id: string): boolean => jobs.peek().has(id) && !unwritten.has(id);

/** Adds a job to the list, or updates it. If it `canWait`, it is stored by the next `writeJobs`. */
export function putJob(job: Job, canWait = false): void {
  askToKeep();
  list(job.id, job);
  unwritten.add(job.id);
  if (!canWait) writeJob(job.id);
}

export function dropJob(id: string): void {
  list(id, undefined);
  unwritten.add(id);
  writeJob(id);
}
