/** Loads a saved set of trials into the open job, without dropping or mixing up the job's own. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Live, type Named } from "#engine";
import { changed, type Document, replacing } from "../basics/document";
import { attempt, type Problem } from "../basics/problem";
import { copyJob } from "../state/job-actions";
import { openJob, switchTo } from "../state/open-job";
import { trialsInWords } from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { Dialog } from "./dialog";
import { Fault, MEND_FIRST } from "./files";

/** Gives the function that loads a set, and the question or the fault that it may have to show. */
export function useTrialSet(onDone?: () => void): [(set: Named) => void, JSX.Element] {
  const workbench = useWorkbench();
  const [asked, ask] = useState<{ set: Named; apart: number }>();
  const [fault, setFault] = useState<Problem | string>();
  const guarded = (act: () => void): void => {
    ask(undefined);
    const done = attempt(act);
    setFault("problem" in done ? done.problem : undefined);
    if ("value" in done) onDone?.();
  };
  const add = (set: Named): void =>
    guarded(() => workbench.edit((now) => replacing(now, Live.with_trials(now, set.case))));
  const addToCopy = (set: Named): void =>
    guarded(() => {
      const bare = changed(workbench.lastValid, [{ path: "trials", value: undefined }]);
      const input: Document = Live.with_trials(bare, set.case);
      switchTo(
        copyJob(openJob.peek(), { name: `${openJob.peek().name}, ${set.name}`, case: input }),
      );
    });
  const load = (set: Named): void => {
    const apart = Live.trials_apart(workbench.lastValid, set.case);
    const [own, its] = [workbench.lastValid.material, (set.case as Document).material];
    if (workbench.stale) setFault(MEND_FIRST);
    // Trials of two named materials cannot be mixed up, since each counts only for its own.
    else if (own && its && own !== its) add(set);
    else if (apart > 0) ask({ set, apart });
    else add(set);
  };
  const shown = (
    <>
      <Fault problem={fault} />
      {asked && (
        <Dialog title="Is it the same material?" narrow onClose={() => ask(undefined)}>
          <p class="guide">
            This job has {trialsInWords(asked.apart)} that “{asked.set.name}” does not have. Trials
            belong together only if they were cut in the same material, on the same machine. Either
            way, the limits of “{asked.set.name}” are then used.
          </p>
          <div class="menu">
            <button type="button" onClick={() => add(asked.set)}>
              Yes, add them to this job's trials
            </button>
            <button type="button" onClick={() => addToCopy(asked.set)}>
              No, use them in a copy of this job
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
  return [load, shown];
}
