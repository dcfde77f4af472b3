import { signal } from "@preact/signals";
import type { Document } from "../basics/document";
import type { Problem } from "../basics/problem";
import { type Embed, FIRST_VIEW } from "./link";
import { subjectOf, type ViewAndStep } from "./places";

/** What the page shows of the open job. */
export interface Shown {
  view: string;
  /** Each view remembers its step. */
  steps: Record<string, string | undefined>;
  /** The user has pinned this case, to compare the open job with it. */
  pinned?: Document;
  /** Names the job that the pinned case was taken from. */
  pinnedJob?: string;
  /** This is set when the page shows one plot inside another page. */
  embed?: Embed;
}

export const shown = signal<Shown>({ view: FIRST_VIEW, steps: {} });

export function show(change: Partial<Shown>): void {
  shown.value = { ...shown.peek(), ...change };
}

/** Goes to a view. Without a step, the view opens at the one that it last showed. */
export function goTo({ view, step }: ViewAndStep): void {
  const { steps } = shown.peek();
  show({ view, steps: { ...steps, [view]: step ?? steps[view] } });
}

/** Names what the open step works on. Whatever calls this follows its changes. */
export function presentSubject(): string {
  const { view, steps } = shown.value;
  return subjectOf({ view, step: steps[view] });
}

/** Says why a link, or the job of the last visit, did not open. The next edit clears it. */
export const openingFault = signal<{ problem: Problem; job?: string }>();
