import { useEffect, useRef, useState } from "preact/hooks";
import init from "#cusplab";
import wasmUrl from "../../../pkg/cusplab_bg.wasm?url";
import type { JobName, Jobs, Problem, Request } from "./jobs";
import { Queue } from "./queue";

let module: WebAssembly.Module;

export function spawnWorker(): Worker {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.postMessage({ module } satisfies Request);
  return worker;
}

const queue = new Queue(spawnWorker);

/** Compiles the wasm once, for the main thread and the worker. */
export async function startEngine(): Promise<void> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the calculator's file gave HTTP ${response.status}`);
  // Not streamed, because some hosts send wasm with the wrong media type.
  module = await WebAssembly.compile(await response.arrayBuffer());
  await init({ module_or_path: module });
}

export interface Outcome<T> {
  /** The last good result. It stays while a newer one is on its way, or fails. */
  value?: T;
  problem?: Problem;
  busy: boolean;
}

const identities = new WeakMap<Uint8Array, string>();
let files = 0;

/** A file's bytes never change, so its identity stands for them. */
function byIdentity(_: string, value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  if (!identities.has(value)) identities.set(value, `file ${files++}`);
  return identities.get(value);
}

/** Runs a job in the worker whenever its arguments change. Without arguments it waits. */
export function useJob<Name extends JobName>(
  job: Name,
  args: Parameters<Jobs[Name]> | undefined,
): Outcome<ReturnType<Jobs[Name]>> {
  type Value = ReturnType<Jobs[Name]>;
  const owner = useRef(null);
  const key = JSON.stringify(args, byIdentity);
  const [state, setState] = useState<{ value?: Value; problem?: Problem; key?: string }>({});
  useEffect(() => {
    if (args === undefined) return;
    queue.submit(owner, {
      job,
      args,
      done: (reply) =>
        setState(({ value }) =>
          "value" in reply ? { value: reply.value as Value, key } : { value, ...reply, key },
        ),
    });
    return () => queue.withdraw(owner);
  }, [job, key]);
  return { value: state.value, problem: state.problem, busy: state.key !== key };
}
