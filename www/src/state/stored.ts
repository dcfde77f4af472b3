/** What all jobs share in the browser's storage: the library, the wear log and the usual NC options. */

import { type Signal, signal } from "@preact/signals";
import { type Library, Live, type NcOptions, type WearLog } from "#engine";
import { attempt, type Problem } from "../basics/problem";
import { noteRefusal, read, setAside, watchStorage, write } from "./storage";

interface Held<T> {
  value: T;
  /** The changes that storage has not taken. */
  unsaved?: ((value: T) => T)[];
  /** This is set if storage holds something that must not be overwritten. */
  locked?: boolean;
  notice?: string;
}

const UNSAVED =
  "This browser's storage is full or blocked, so this is not saved. It stays here until the page closes: export or copy it.";

/**
 * Holds one value in the browser's storage. Each change starts from what is stored now, so that two
 * tabs keep each other's changes.
 */
export class Store<T> {
  private state?: Signal<Held<T>>;

  /** `check` throws for anything that is not a valid value of this or an older version. */
  constructor(
    readonly key: string,
    private readonly empty: T,
    private readonly check: (value: unknown) => T,
  ) {}

  /** The value is first read when it is needed, because checking it takes the engine. */
  private get held(): Signal<Held<T>> {
    if (this.state) return this.state;
    const state = signal(this.load());
    watchStorage((key = this.key) => {
      const { unsaved, notice } = state.peek();
      if (key === this.key && !unsaved) state.value = { notice, ...this.load() };
    });
    this.state = state;
    return state;
  }

  get value(): T {
    return this.held.value.value;
  }

  get notice(): string | undefined {
    return this.held.value.notice;
  }

  /** Gives the text that a work file should hold, if there is any. */
  get text(): string | undefined {
    return this.held.peek().unsaved ? JSON.stringify(this.value) : read(this.key);
  }

  private load(): Held<T> {
    const [key, empty, text] = [this.key, this.empty, read(this.key)];
    if (text === undefined) return { value: empty };
    const checked = attempt(() => this.check(JSON.parse(text)));
    if ("value" in checked) return checked;
    const locked = { value: empty, locked: true };
    const { field, message } = checked.problem;
    if (field === "version")
      return { ...locked, notice: `${message} Changes here are not saved: export or copy them.` };
    const aside = setAside(key, text);
    return aside
      ? { value: empty, notice: `What was stored is damaged. It is set aside as ${aside}.` }
      : { ...locked, notice: `What was stored is damaged. ${UNSAVED}` };
  }

  /**
   * Applies a change, or returns why it was refused. A change that storage did not take is applied
   * again with the next one.
   */
  update(change: (value: T) => T): Problem | undefined {
    const [held, stored] = [this.held.peek(), this.load()];
    const unsaved = [...(held.unsaved ?? []), change];
    const replayed = (): T => unsaved.reduce((value, change) => change(value), stored.value);
    const next = attempt(() => this.check(stored.locked ? change(held.value) : replayed()));
    if ("problem" in next) return next.problem;
    const isSaved = !stored.locked && write(this.key, JSON.stringify(next.value));
    const retry = (): void => void this.update((value) => value);
    noteRefusal(this.key, isSaved || stored.locked ? undefined : retry);
    this.held.value = { ...(isSaved ? {} : { unsaved, notice: UNSAVED }), ...stored, ...next };
    return undefined;
  }
}

/** The tools and the sets of trials that the user has saved under a name. */
export const LIBRARY = new Store<Library>(
  "cusplab.library",
  { version: 2, cases: [], tools: [], trial_sets: [] },
  (value) => Live.library(JSON.stringify(value)),
);

/** A tool wears over many jobs, so its log belongs to none of them. */
export const WEAR_LOG = new Store<WearLog>("cusplab.wear-log", { version: 1, tools: [] }, (value) =>
  Live.check_log(value),
);

/** The NC options that a new job starts with. */
export const USUAL_OPTIONS = new Store<{ version: number; options: NcOptions }>(
  "cusplab.nc-options",
  { version: 1, options: {} },
  (value) => Live.check_nc_options(value),
);
