import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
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

const OVERTAKEN: Problem = {
  field: "",
  message: "An input changed before this was finished, so it was stopped. Start it again.",
};

/**
 * Gives the controls of a job that the user starts and can cancel. If one of the `inputs` changes
 * while it runs, it is stopped, so that no file is made for values that are no longer shown.
 */
export function useLongJob<Name extends JobName>(job: Name, inputs: unknown[] = []): LongJob<Name> {
  const owner = useRef(null);
  const [state, setState] = useState<{ progress?: number; problem?: Problem }>({});
  useEffect(() => () => queueOf(job).cancel(owner), [job]);
  useLayoutEffect(() => {
    if (state.progress === undefined) return;
    queueOf(job).cancel(owner);
    setState({ problem: OVERTAKEN });
  }, inputs);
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
