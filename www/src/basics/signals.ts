/**
 * A slider changes the case many times a second. With these hooks a move renders only the few
 * parts that show something new, which a slow tablet needs in order to keep up.
 */

import { computed, type ReadonlySignal, useComputed, useSignal } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";

/** Holds the newest `value`, for handlers that outlive the render that made them. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

/**
 * Gives a signal that follows both the signals and the props that `read` uses. Put into JSX, it
 * updates the page without a render.
 */
export function useFollowed<T>(read: () => T): ReadonlySignal<T> {
  const latest = useSignal(read);
  latest.value = read;
  return useComputed(() => latest.value());
}

/**
 * Gives what `read` returns, which must be plain data. The component renders again only when that
 * data changes.
 */
export function useSelector<T>(read: () => T): T {
  return JSON.parse(useFollowed(() => JSON.stringify({ shown: read() })).value).shown;
}

type Handler = (...args: unknown[]) => unknown;

function keyed(whole: ReadonlySignal<object>): object {
  const keys = new Map<PropertyKey, ReadonlySignal<unknown>>();
  const watched = (key: PropertyKey): ReadonlySignal<unknown> => {
    const handler: Handler = (...args) => Reflect.get(whole.peek(), key)?.(...args);
    return computed(() => {
      const value = Reflect.get(whole.value, key);
      return typeof value === "function" ? handler : value;
    });
  };
  return new Proxy(
    {},
    {
      get: (_, key) => {
        if (!keys.has(key)) keys.set(key, watched(key));
        return keys.get(key)?.value;
      },
      ownKeys: () => Reflect.ownKeys(whole.value),
      getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(whole.peek(), key),
    },
  );
}

/**
 * One lasting object that always holds what `read` gives now. A component renders again only for
 * the keys that it read, and a function in it stays the same while it calls the newest one.
 */
export function useKeyed<T extends object>(read: () => T): T {
  const whole = useFollowed(read);
  return useMemo(() => keyed(whole) as T, [whole]);
}
