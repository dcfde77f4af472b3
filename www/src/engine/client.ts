import { effect, useComputed, useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import init from "#engine";
import type { Problem, Reply } from "../basics/problem";
import { useFollowed, useKeyed } from "../basics/signals";
import type { JobName, Jobs } from "../worker/jobs";
import { wasm } from "./assets";
import { queueOf } from "./queue";

export async function startEngine(): Promise<void> {
  await init({ module_or_path: await wasm("core") });
}

export interface Result<T> {
  /**
   * This is the last good result. It stays while a newer one is on its way, and when a newer one
   * fails.
   */
  value?: T;
  problem?: Problem;
  busy: boolean;
}

export interface Outcome<T> extends Result<T> {
  /** Says how far the job is, from 0 to 1. Only some jobs report this. */
  progress?: number;
  cancelled: boolean;
  cancel: () => void;
  restart: () => void;
}

const CANCELLED: Problem = { field: "", message: "Cancelled." };
const identities = new WeakMap<object, string>();
let files = 0;

/**
 * A file's bytes never change, so a job's key names the file by a number and leaves the bytes out.
 */
function byIdentity(_: string, value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  if (!identities.has(value)) identities.set(value, `file ${files++}`);
  return identities.get(value);
}

type Args<Name extends JobName> = Parameters<Jobs[Name]> | undefined;

/**
 * Runs a job in a worker whenever its arguments change. Without arguments it waits. Given as a
 * function, they follow the case without a render.
 */
export function useJob<Name extends JobName>(
  job: Name,
  given: Args<Name> | (() => Args<Name>),
): Outcome<ReturnType<Jobs[Name]>> {
  type Value = ReturnType<Jobs[Name]>;
  const owner = useRef(null);
  const tries = useSignal(0);
  const args = useFollowed(() => (typeof given === "function" ? given() : given));
  const key = useComputed(() => args.value && tries.value + JSON.stringify(args.value, byIdentity));
  const state = useSignal<{ value?: Value; problem?: Problem; key?: string; progress?: number }>(
    {},
  );
  const settle = (reply: Reply, key: string | undefined): void => {
    const { value } = state.peek();
    state.value = { value, ...(reply as Reply<Value>), key };
  };
  const ask = (): (() => void) | undefined => {
    const asked = key.value;
    if (asked === undefined) return;
    const queue = queueOf(job, args.peek());
    queue.submit(owner, {
      job,
      args: args.peek() as unknown[],
      onProgress: (progress) => {
        state.value = { ...state.peek(), progress };
      },
      // Two workers may answer out of turn, and the older answer must not stay.
      done: (reply) => queue === queueOf(job, args.peek()) && settle(reply, asked),
    });
    return () => queue.withdraw(owner);
  };
  // A layout effect runs before the browser paints, so the worker starts one frame sooner.
  useLayoutEffect(() => effect(ask), [job]);
  return useKeyed(() => {
    const { value, problem, progress, key: answered } = state.value;
    return {
      value,
      problem,
      progress,
      busy: key.value !== undefined && answered !== key.value,
      cancelled: problem === CANCELLED && answered === key.value,
      cancel: () => {
        queueOf(job).cancel(owner);
        settle({ problem: CANCELLED }, key.peek());
      },
      restart: () => {
        tries.value += 1;
      },
    };
  });
}
