import { useEffect } from "preact/hooks";
import { attempt, type Problem } from "../basics/problem";
import { keep } from "./keeping";
import { useSessionState } from "./session-state";

export interface Store<T> {
  key: string;
  empty: T;
  /** Throws for anything that is not a valid value of this or an older version. */
  check: (value: unknown) => T;
}

interface Held<T> {
  value: T;
  /** The changes that storage has not taken. */
  unsaved?: ((value: T) => T)[];
  /** This is set if storage cannot be read, or holds something that must not be overwritten. */
  locked?: boolean;
  notice?: string;
}

const UNSAVED =
  "This browser's storage is full or blocked, so this is not saved. It stays here until the page closes: export or copy it.";

function load<T>({ key, empty, check }: Store<T>): Held<T> {
  const locked = { value: empty, locked: true };
  const stored = attempt(() => localStorage.getItem(key));
  if ("problem" in stored) return { ...locked, notice: UNSAVED };
  const text = stored.value;
  if (text === null) return { value: empty };
  const read = attempt(() => check(JSON.parse(text)));
  if ("value" in read) return read;

  if (read.problem.field === "version") {
    return {
      ...locked,
      notice: `${read.problem.message} Changes here are not saved: export or copy them.`,
    };
  }
  const aside = `${key}.damaged.${Date.now()}`;
  const moved = attempt(() => {
    localStorage.setItem(aside, text);
    localStorage.removeItem(key);
  });
  return "problem" in moved
    ? { ...locked, notice: `What was stored is damaged. ${UNSAVED}` }
    : { value: empty, notice: `What was stored is damaged. It is set aside as ${aside}.` };
}

/** Lists the key and the text of everything that was found damaged and set aside. */
export function setAside(): [string, string][] {
  const stored = attempt(() => Object.entries<string>(localStorage));
  return "value" in stored
    ? stored.value.filter(([key]) => /^cusplab\..*\.damaged\./.test(key))
    : [];
}

export interface Stored<T> extends Held<T> {
  /**
   * Applies a change, or returns why it was refused. A change that storage did not take is applied
   * again with the next one.
   */
  update: (change: (value: T) => T) => Problem | undefined;
}

/**
 * Gives a value in browser storage. Each change starts from what is stored now, so that two tabs
 * keep each other's changes.
 */
export function useStored<T>(store: Store<T>): Stored<T> {
  const [loaded, setHeld] = useSessionState<Held<T> | undefined>(store.key, undefined);
  useEffect(() => {
    const follow = (): void =>
      setHeld((held) => (held?.unsaved ? held : { notice: held?.notice, ...load(store) }));
    // An event without a key means that all of storage was cleared.
    const followOwnKey = ({ key }: StorageEvent): void => {
      if (key === null || key === store.key) follow();
    };
    follow();
    addEventListener("storage", followOwnKey);
    return () => removeEventListener("storage", followOwnKey);
  }, [store, setHeld]);
  const held = loaded ?? { value: store.empty };

  const update = (change: (value: T) => T): Problem | undefined => {
    const stored = load(store);
    const unsaved = [...(held.unsaved ?? []), change];
    const replayed = (): T => unsaved.reduce((value, change) => change(value), stored.value);
    const next = attempt(() => store.check(stored.locked ? change(held.value) : replayed()));
    if ("problem" in next) return next.problem;
    const isSaved = !stored.locked && keep(store.key, JSON.stringify(next.value));
    setHeld({ ...(isSaved ? {} : { unsaved, notice: UNSAVED }), ...stored, ...next });
    // The browser sends this event only to other tabs, but other components in this tab may show
    // the value too.
    if (isSaved)
      queueMicrotask(() => dispatchEvent(new StorageEvent("storage", { key: store.key })));
    return undefined;
  };
  return { ...held, update };
}
