import { useEffect } from "preact/hooks";
import { attempt, type Problem } from "../engine/jobs";
import { useKept } from "./kept";

export interface Store<T> {
  key: string;
  empty: T;
  /** Throws for anything that is not a valid value of this or an older version. */
  check: (value: unknown) => T;
}

interface Held<T> {
  value: T;
  /** The value is newer than what storage has. */
  unsaved?: boolean;
  /** Storage holds something that must not be overwritten. */
  locked?: boolean;
  notice?: string;
}

const UNSAVED =
  "This browser's storage is full or blocked, so this is not saved. It stays here until the page closes: export it.";

function load<T>({ key, empty, check }: Store<T>): Held<T> {
  const stored = attempt(() => localStorage.getItem(key));
  if ("problem" in stored) return { value: empty, unsaved: true, notice: UNSAVED };
  const text = stored.value;
  if (text === null) return { value: empty };
  const read = attempt(() => check(JSON.parse(text)));
  if ("value" in read) return read;
  const locked = { value: empty, locked: true, unsaved: true };
  if (read.problem.field === "version") {
    return {
      ...locked,
      notice: `${read.problem.message} Changes here are not saved: export them.`,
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

/** The key and the text of all that was found damaged. */
export function setAside(): [string, string][] {
  const stored = attempt(() => Object.entries<string>(localStorage));
  return "value" in stored
    ? stored.value.filter(([key]) => /^cusplab\..*\.damaged\./.test(key))
    : [];
}

export interface Stored<T> extends Held<T> {
  /** Returns why the change was refused, if it was. */
  update: (change: (value: T) => T) => Problem | undefined;
}

/** A value in browser storage. Each change starts from what is stored, so tabs keep each other's. */
export function useStored<T>(store: Store<T>): Stored<T> {
  const [loaded, setHeld] = useKept<Held<T> | undefined>(store.key, undefined);
  useEffect(() => {
    const follow = (): void =>
      setHeld((held) => (held?.unsaved ? held : { notice: held?.notice, ...load(store) }));
    follow();
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, [store, setHeld]);
  const held = loaded ?? { value: store.empty };

  const update = (change: (value: T) => T): Problem | undefined => {
    const base = held.unsaved ? held : load(store);
    const next = attempt(() => store.check(change(base.value)));
    if ("problem" in next) return next.problem;
    if (base.locked) {
      setHeld({ ...base, ...next });
      return undefined;
    }
    const saved = attempt(() => localStorage.setItem(store.key, JSON.stringify(next.value)));
    setHeld("value" in saved ? next : { ...next, unsaved: true, notice: UNSAVED });
    return undefined;
  };
  return { ...held, update };
}
