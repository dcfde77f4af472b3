import { useEffect, useRef, useState } from "preact/hooks";
import type { Problem } from "../basics/problem";
import type { JobName, Jobs } from "../worker/jobs";
import { queueOf } from "./queue";

export interface LongJob<Name extends JobName> {
  /** Says how far the job is, from 0 to 1. It is absent unless the job is running. */
  progress?: number;
  problem?: Problem;
  start: (args: Parameters<Jobs[Name]>, done: (value: ReturnType<Jobs[Name]>) => void) => void;
  cancel: () => void;
}

/** Gives the controls of a job that the user starts and can cancel. */
export function useLongJob<Name extends JobName>(job: Name): LongJob<Name> {
  const owner = useRef(null);
  const [state, setState] = useState<{ progress?: number; problem?: Problem }>({});
  useEffect(() => () => queueOf(job).cancel(owner), [job]);
  const cancel = (): void => {
    queueOf(job).cancel(owner);
    setState({});
  };
  const start: LongJob<Name>["start"] = (args, done) => {
    cancel();
    setState({ progress: 0 });
    queueOf(job).submit(owner, {
      job,
      args,
      onProgress: (progress) => setState({ progress }),
      done: (reply) => {
        setState("problem" in reply ? reply : {});
        if ("value" in reply) done(reply.value as ReturnType<Jobs[Name]>);
      },
    });
  };
  return { ...state, start, cancel };
}
