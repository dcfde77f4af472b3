/**
 * Makes jobs of what earlier releases stored. They kept one case for each process, the cases that an
 * example had replaced, saved cases, and one set of open files and NC options for all of them.
 */

import { Live, type NcOptions, type Side } from "#engine";
import { changed, type Document, isDocument, isSameCase, parsed } from "../basics/document";
import { addJob, twinsOf } from "./added-jobs";
import { LAST_PLACE_KEY, type Place } from "./address";
import { cellOf, dropLooseFile, type Files, filesOf, looseFiles, setFiles } from "./job-files";
import { faultOf, isStored, type Job, newestFirst, putJob } from "./jobs";
import { readCase, readSetting, readView } from "./link";
import { amend, exampleJob, newJob } from "./open-job";
import { allProcesses, processLabel } from "./processes";
import { allStored, setAside, write } from "./storage";
import { LIBRARY, USUAL_OPTIONS } from "./stored";

const ADDRESS_KEY = "cusplab.last-address";
const EARLIER_KEY = "cusplab.earlier-cases";
const isKeptCase = (key: string): boolean => /^cusplab\.case\.\w+$/.test(key);

type Stored = Record<string, string>;

function listIn(text: string | undefined, versions: unknown[]): unknown[] {
  const { version, cases } = parsed(text ?? "") ?? {};
  return versions.includes(version) && Array.isArray(cases) ? cases : [];
}

function linked(stored: Stored, name: "case" | "pinned"): Document | undefined {
  const link = readCase(stored[ADDRESS_KEY] ?? "", name);
  return link && "value" in link ? link.value : undefined;
}

const isSaved = (entry: unknown): entry is { name: string; case: Document } =>
  isDocument(entry) && typeof entry.name === "string" && isDocument(entry.case);

/**
 * Lists a job for each case in these texts, with the last one used at the end. No case is checked,
 * so one that this release cannot open is still kept.
 */
export function earlierJobs(stored: Stored): Job[] {
  const called = (words: string, inputs: unknown[]): Job[] =>
    inputs.filter(isDocument).map((input) => newJob(`${processLabel(input)}, ${words}`, input));
  const kept = Object.entries(stored).filter(([key]) => isKeptCase(key));
  const unnamed = [
    ...called("earlier case", [...listIn(stored[EARLIER_KEY], [1])].reverse()),
    ...called("compared case", [linked(stored, "pinned")]),
    ...called("last case", [...kept.map(([, text]) => parsed(text)), linked(stored, "case")]),
  ];
  const isLast = (job: Job, k: number): boolean =>
    !unnamed.slice(k + 1).some((later) => isSameCase(later.case, job.case));
  const saved = listIn(stored[LIBRARY.key], [undefined, 1, 2]).filter(isSaved).reverse();
  const all = [...saved.map((entry) => newJob(entry.name, entry.case)), ...unnamed.filter(isLast)];
  const nc_options = parsed(stored[USUAL_OPTIONS.key] ?? "")?.options as NcOptions | undefined;
  // The jobs were not made in this order, so their own times could put them in another.
  const first = Date.now() - all.length;
  return all.map((job, k) => ({ ...job, nc_options, changed: first + k }));
}

/** Gives the text of a library without the cases that `earlierJobs` takes from it. */
export function withoutCases(library: string): string {
  const cases = listIn(library, [undefined, 1, 2]);
  if (!cases.some(isSaved)) return library;
  return JSON.stringify({ ...parsed(library), cases: cases.filter((entry) => !isSaved(entry)) });
}

/** Gives the view at which the last visit ended, in the `job` that now holds its case. */
export function earlierPlace(stored: Stored, job: Job | undefined): Place | undefined {
  const hash = stored[ADDRESS_KEY];
  if (!job || !hash) return undefined;
  const [view, step] = [readView(hash), readSetting(hash, "step")];
  return { job: job.id, view, step, pinned: linked(stored, "pinned"), pinnedJob: job.id };
}

/** Moves the stored cases into the list. The old keys go only once every job is safely stored. */
export function migrateCases(): void {
  const stored = allStored();
  const found = earlierJobs(stored);
  // An earlier visit may have had room for only some of them.
  const twins = found.map((job) => twinsOf(job)[0]);
  const added = found.map((job, k) => twins[k] ?? addJob(job));
  if (!added.every(({ id }) => isStored(id))) return;
  const place = earlierPlace(stored, added.at(-1));
  if (place) write(LAST_PLACE_KEY, JSON.stringify(place));
  for (const [key, text] of Object.entries(stored)) {
    const isCase = isKeptCase(key) || key === EARLIER_KEY;
    const version = parsed(text)?.version;
    if (key === LIBRARY.key && withoutCases(text) !== text) write(key, withoutCases(text));
    else if (isCase && !parsed(text)) setAside(key, text);
    else if (key === ADDRESS_KEY || isKeptCase(key) || (isCase && version === 1))
      write(key, undefined);
  }
}

/** Tells from its old name which process a value belongs to. A measured file served them all. */
function processKeyOf(name: string): string | undefined {
  if (/^(sem |section|wear readings|log tool)/.test(name)) return "fly_cut";
  if (/^(edge |force |profile|form$)/.test(name)) return "turning";
  return allProcesses().find(({ key }) => name.startsWith(`${key} `))?.key;
}

/** Finds the job that was last in hand, of one process or of any. If there is none, it makes one. */
function ownerOf(processKey: string | undefined, files: Files): Job {
  const fits = (job: Job): boolean =>
    (processKey === undefined || job.case.process === processKey) && !faultOf(job);
  const cameWith = processKey === "turning" && (files.form as Document | undefined)?.cameWith;
  const example = exampleJob(allProcesses().find(({ key }) => key === processKey));
  const input = isDocument(cameWith) ? cameWith : example.case;
  return (
    newestFirst().find(fits) ??
    addJob({ ...newJob(`${processLabel(input)}, last case`, input), changed: 0 })
  );
}

/** The signs of a drawing were kept beside the case, and the case now notes them itself. */
function withSigns(input: Document, signs: unknown): Document {
  const { asDrawn = "flat" } = Object(signs) as { asDrawn?: Side };
  const isReversed = asDrawn !== "flat" && ![asDrawn, "flat"].includes(Live.side_of(input.part));
  return isReversed ? changed(input, [{ path: "part.drawn_reversed", value: true }]) : input;
}

/** Gives the open files, filters and rulers to the jobs that they were last used with. */
export async function migrateFiles(): Promise<void> {
  const loose = await looseFiles();
  const owned = new Map<string, { job: Job; names: string[] }>();
  // Those of no one process come last, since the others may first have to make their job.
  const names = Object.keys(loose).sort(
    (a, b) => Number(!processKeyOf(a)) - Number(!processKeyOf(b)),
  );
  for (const name of names) {
    const job = ownerOf(processKeyOf(name), loose);
    owned.set(job.id, { job, names: [...(owned.get(job.id)?.names ?? []), name] });
  }
  for (const { job: owner, names } of owned.values()) {
    const all = Object.fromEntries(
      names.map((name) => [name.replace(`${owner.case.process} `, ""), loose[name]]),
    );
    const { job: name, "drawing's signs": signs, ...files } = all;
    const present = await filesOf(owner.id);
    // A tab of the earlier release may have opened a file since, and the job's own file must stay.
    const job = Object.keys(files).some((name) => name in present) ? addJob(owner) : owner;
    const named = typeof name === "string" && name.trim() ? { name: name.trim() } : {};
    putJob({ ...amend(job, { ...named, case: withSigns(job.case, signs) }), changed: job.changed });
    const kept = { ...files, "wanted side": Object(signs).wanted };
    // A job that storage refused is made anew on the next visit, and gets its files then.
    if (!isStored(job.id))
      for (const [name, value] of Object.entries(kept)) cellOf(job.id, name).value = value;
    else if (await setFiles(job.id, kept)) await Promise.all(names.map(dropLooseFile));
  }
}
