/** Keeps the address and the browser's history in step with the open job, and follows links. */

import { batch, effect } from "@preact/signals";
import { type Description, Live } from "#engine";
import { changed, type Document, isSameCase, parsed, replacing } from "../basics/document";
import { attempt, type Problem, type Reply } from "../basics/problem";
import { faultOf, isStored, type Job, jobs, newestFirst, refreshJobs } from "./jobs";
import {
  caseLink,
  FIRST_VIEW,
  readCase,
  readEmbed,
  readName,
  readSetting,
  readView,
  writeAddress,
} from "./link";
import { editor, exampleJob, newJob, openJob, switchTo } from "./open-job";
import { placeToday } from "./places";
import { controlsOf, processOf } from "./processes";
import { openingFault, type Shown, show, shown } from "./shown";
import { read, write } from "./storage";

/** The plain address starts at the place that is stored under this key. */
export const LAST_PLACE_KEY = "cusplab.last-place";

/**
 * Describes an entry of the browser's history. A reload keeps it, and a link has none. That is how
 * the user's own job is told from a link with the same case.
 */
export interface Place {
  job: string;
  name?: string;
  view: string;
  step?: string;
  pinned?: Document;
  pinnedJob?: string;
}

function checked(link: Reply<Document> | undefined): { value?: Document; problem?: Problem } {
  if (!link || "problem" in link) return link ?? {};
  return { ...link, ...attempt(() => Live.check(link.value) ?? link.value) };
}

/** A wrong value can be mended in its field. Any other fault would leave the form stuck. */
function canBeMended(process: Description | undefined, { field }: Problem): boolean {
  return process !== undefined && controlsOf(process).flat().includes(field);
}

/** Opens the case in the address as a job of its own, unless it is the case of the open job. */
function openLink(place: Partial<Place> | null): void {
  const { value: input, problem } = checked(readCase(location.hash, "case"));
  const process = input && processOf(input);
  if (input && process && (!problem || canBeMended(process, problem))) {
    const name =
      place?.name ?? `${(readName(location.hash) ?? process.label).slice(0, 60)}, from a link`;
    const start = problem ? exampleJob(process).case : input;
    // An earlier release left an entry without a job. Its case is now in the list, perhaps with a
    // note of its drawing's signs.
    const isUpdated = place && !place.job;
    const unnoted = (job: Job): Document =>
      changed(job.case, [{ path: "part.drawn_reversed", value: undefined }]);
    const same = (isUpdated ? newestFirst() : [openJob.peek()]).find((job) =>
      isSameCase(isUpdated ? unnoted(job) : job.case, input),
    );
    switchTo(
      same ?? newJob(name, start, place?.job),
      problem && [{ changes: (document) => replacing(document, input) }],
    );
  }
  if (!openJob.peek().id) openLastJob();
  // The first visit's example is the only job whose entry has no case in its address.
  else if (place?.job && !input && !problem) switchTo({ ...exampleJob(), id: place.job });
  if (problem) openingFault.value = { problem };
}

/** Opens a job of the list. If this release cannot read it, the page says so and leaves it alone. */
function openListed(job: Job): void {
  const problem = faultOf(job);
  if (!problem) switchTo(job);
  else if (!openJob.peek().id) switchTo(exampleJob());
  if (problem) openingFault.value = { problem, job: job.name };
}

function lastPlace(): Partial<Place> {
  return parsed(read(LAST_PLACE_KEY) ?? "") ?? {};
}

function openLastJob(): void {
  openListed(jobs.peek().get(lastPlace().job ?? "") ?? newestFirst()[0] ?? exampleJob());
}

export function shownAt({ pinned, pinnedJob, ...place }: Partial<Place>): Shown {
  const { view, step } = placeToday({ view: place.view ?? FIRST_VIEW, step: place.step });
  const isValid = pinned && !checked({ value: pinned }).problem;
  return { view, steps: { [view]: step }, pinned: isValid ? pinned : undefined, pinnedJob };
}

function shownInAddress(place: Partial<Place> | null): Shown {
  const [{ hash }, job] = [location, openJob.peek()];
  const { value, problem } = checked(readCase(hash, "pinned"));
  if (problem) openingFault.value ??= { problem: { ...problem, field: "pinned" } };
  const pinnedJob = place?.pinnedJob ?? (value?.process === job.case.process ? job.id : undefined);
  const [view, step] = [readView(hash), readSetting(hash, "step")];
  return { ...shownAt({ view, step, pinned: value, pinnedJob }), embed: readEmbed(hash) };
}

/** Names what the address stood for when it arrived. It stays as it came until that changes. */
let arrived: string | undefined;

function present(): { place: Place; link: string; summary: string } {
  const [{ id, name, case: lastValid }, { view, steps, pinned, pinnedJob }] = [
    openJob.value,
    shown.value,
  ];
  const place = { job: id, name, view, step: steps[view], pinnedJob };
  const link = caseLink({ lastValid, view, step: place.step, pinned });
  return { place, link, summary: JSON.stringify([place, link, isStored(id)]) };
}

/** Shows what the present entry of the browser's history stands for. */
function arrive(): void {
  writeAddress(undefined);
  refreshJobs();
  const [place, isFirst] = [history.state as Partial<Place> | null, !openJob.peek().id];
  const own = jobs.peek().get(place?.job ?? "");
  const isOpen = place?.job === openJob.peek().id;
  const isPlain = isFirst && !own && !location.hash;
  batch(() => {
    // The entry's address may hold an older case of this job, which must not return.
    if (own) openListed(own);
    else if (!isOpen) openLink(place);
    if (isPlain) shown.value = shownAt(lastPlace().job === openJob.peek().id ? lastPlace() : {});
    else if (isFirst || !place?.view) shown.value = shownInAddress(place);
    else {
      const { view, steps } = shownAt({ view: place.view, step: place.step });
      show({ view, steps: { ...shown.peek().steps, ...steps } });
    }
    const now = present();
    arrived = jobs.peek().has(now.place.job) && !openingFault.peek() ? undefined : now.summary;
    if (!openingFault.peek()) attempt(() => history.replaceState(now.place, ""));
  });
}

function keepPlace(): void {
  const { id } = openJob.value;
  if (shown.value.embed || editor.isMoving.value) return;
  const { place, link, summary } = present();
  if (summary === arrived) return;
  arrived = undefined;
  const entry = history.state as Partial<Place> | null;
  const isNew =
    entry && (["job", "view", "step"] as const).some((key) => entry[key] !== place[key]);
  // Safari throws when the address changes too often, and the link's writer keeps within its limit.
  if (isNew) attempt(() => history.pushState(place, ""));
  else if (JSON.stringify(entry) !== JSON.stringify(place))
    attempt(() => history.replaceState(place, ""));
  writeAddress(link);
  if (isStored(id) && !document.hidden)
    write(LAST_PLACE_KEY, JSON.stringify({ ...place, pinned: shown.value.pinned }));
}

/** Opens what the address asks for, and keeps the two in step from then on. */
export function followAddress(): void {
  arrive();
  addEventListener("popstate", arrive);
  effect(keepPlace);
}
