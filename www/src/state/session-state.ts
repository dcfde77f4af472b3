import { type Dispatch, type StateUpdater, useState } from "preact/hooks";

const kept = new Map<string, unknown>();

/** Like `useState`, but the value outlives its view, for as long as the page is open. */
export function useSessionState<T>(key: string, initial: T): [T, Dispatch<StateUpdater<T>>] {
  const state = useState<T>(() => (kept.has(key) ? (kept.get(key) as T) : initial));
  kept.set(key, state[0]);
  return state;
}
