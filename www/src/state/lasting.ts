import { type Dispatch, type StateUpdater, useRef } from "preact/hooks";
import { useSelector } from "../basics/signals";
import { cellOf, setFile } from "./job-files";
import { jobs } from "./jobs";
import { amend, newest, openJob } from "./open-job";
import { record } from "./undo";

const kindOf = (value: unknown): string => (Array.isArray(value) ? "list" : typeof value);

/**
 * Works like `useState`, but the value belongs to the open job, and a later visit gets it back. If
 * a `name` is given, Undo covers the value and calls it by that name.
 */
export function useLasting<T>(
  key: string,
  initial: T,
  name?: string,
): [T, Dispatch<StateUpdater<T>>] {
  const [id, first] = [useSelector(() => openJob.value.id), useRef(initial).current];
  // A file may finish loading after another job has opened, and must still go to this one.
  const [job, cell] = [openJob.peek(), cellOf(id, key)];
  // A work file can bring any value, so one of the wrong kind counts as unset.
  const held = (value: unknown): T =>
    first === undefined || (value !== null && kindOf(value) === kindOf(first))
      ? (value as T)
      : first;
  const change: Dispatch<StateUpdater<T>> = (next) => {
    const before = held(cell.peek());
    const after = next instanceof Function ? next(before) : next;
    if (after === before) return;
    const setting = (value: T) => (): string => {
      setFile(id, key, value);
      if (!jobs.peek().has(newest(job).id)) amend(job, {});
      return name ?? "";
    };
    setting(after)();
    if (name) record({ of: "view", job: id, key, undo: setting(before), redo: setting(after) });
  };
  return [held(cell.value), change];
}
