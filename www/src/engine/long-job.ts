import { useEffect, useRef, useState } from "preact/hooks";
import { spawnWorker } from "./client";
import type { JobName, Jobs, Problem, Progress, Reply, Request } from "./jobs";

export interface LongJob<Name extends JobName> {
  /** From 0 to 1 while it runs. */
  progress?: number;
  problem?: Problem;
  start: (args: Parameters<Jobs[Name]>, done: (value: ReturnType<Jobs[Name]>) => void) => void;
  cancel: () => void;
}

/** A job with a worker of its own, so that the pictures stay live and it can be stopped. */
export function useLongJob<Name extends JobName>(job: Name): LongJob<Name> {
  const worker = useRef<Worker | undefined>(undefined);
  const [state, setState] = useState<{ progress?: number; problem?: Problem }>({});
  const stop = (problem?: Problem): void => {
    worker.current?.terminate();
    setState({ problem });
  };
  useEffect(() => () => worker.current?.terminate(), []);
  const start: LongJob<Name>["start"] = (args, done) => {
    worker.current?.terminate();
    setState({ progress: 0 });
    worker.current = spawnWorker();
    worker.current.onerror = (): void =>
      stop({ field: "", message: "The calculation could not start." });
    worker.current.onmessage = ({
      data,
    }: MessageEvent<Progress | Reply<ReturnType<Jobs[Name]>>>): void => {
      if ("progress" in data) setState(data);
      else if ("problem" in data) stop(data.problem);
      else {
        stop();
        done(data.value);
      }
    };
    worker.current.postMessage({ job, args } satisfies Request);
  };
  return { ...state, start, cancel: () => stop() };
}
