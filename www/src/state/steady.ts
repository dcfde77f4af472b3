import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";

/** Holds the newest `value`, for handlers that outlive the render that made them. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

/**
 * Renders again only when one of `shown` changes, where the workbench changes with every move of
 * a slider. Handlers in it must go through `useLatest`.
 */
export function useSteady(render: () => JSX.Element, shown: unknown[]): JSX.Element {
  return useMemo(render, shown);
}
