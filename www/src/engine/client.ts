import { useLayoutEffect, useRef, useState } from "preact/hooks";
import init from "#cusplab";
import { wasm } from "./assets";
import type { JobName, Jobs, Problem } from "./jobs";
import { queueOf } from "./queue";

export async function startEngine(): Promise<void> {
  await init({ module_or_path: await wasm("core") });
}

export interface Result<T> {
  /** The last good result. It stays while a newer one is on its way, or fails. */
  value?: T;
  problem?: Problem;
  busy: boolean;
}

export interface Outcome<T> extends Result<T> {
  /** From 0 to 1, if the job tells. */
  progress?: number;
  cancelled: boolean;
  cancel: () => void;
  restart: () => void;
}

const CANCELLED: Problem = { field: "", message: "Cancelled." };
const identities = new WeakMap<object, string>();
let files = 0;

/** A file's bytes never change, so its identity stands for them. */
function byIdentity(_: string, value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  if (!identities.has(value)) identities.set(value, `file ${files++}`);
  return identities.get(value);
}

/** Runs a job in a worker whenever its arguments change. Without arguments it waits. */
export function useJob<Name extends JobName>(
  job: Name,
  args: Parameters<Jobs[Name]> | undefined,
): Outcome<ReturnType<Jobs[Name]>> {
  type Value = ReturnType<Jobs[Name]>;
  const owner = useRef(null);
  const [tries, setTries] = useState(0);
  const key = args && tries + JSON.stringify(args, byIdentity);
  const [progress, onProgress] = useState<number>();
  const [state, setState] = useState<{ value?: Value; problem?: Problem; key?: string }>({});
  // Before the browser paints, so that the worker starts a frame sooner.
  useLayoutEffect(() => {
    if (args === undefined) return;
    queueOf(job).submit(owner, {
      job,
      args,
      onProgress,
      done: (reply) => {
        onProgress(undefined);
        setState(({ value }) =>
          "value" in reply ? { value: reply.value as Value, key } : { value, ...reply, key },
        );
      },
    });
    return () => queueOf(job).withdraw(owner);
  }, [job, key]);
  return {
    value: state.value,
    problem: state.problem,
    busy: key !== undefined && state.key !== key,
    progress,
    cancelled: state.problem === CANCELLED && state.key === key,
    cancel: () => {
      queueOf(job).cancel(owner);
      onProgress(undefined);
      setState(({ value }) => ({ value, problem: CANCELLED, key }));
    },
    restart: () => setTries(tries + 1),
  };
}
