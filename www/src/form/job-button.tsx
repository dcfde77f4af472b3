import type { JSX } from "preact";
import type { Outcome } from "../engine/client";
import type { LongJob } from "../engine/long-job";
import { useWorkbench } from "../state/workbench";
import type { JobName } from "../worker/jobs";
import { HeldBack } from "./export";
import { Fault } from "./files";

interface Props {
  label: string;
  job: Pick<LongJob<JobName>, "progress" | "problem" | "cancel">;
  disabled?: boolean;
  onClick: () => void;
}

/** Starts a long job, shows how far it is, and cancels it. */
export function JobButton({ label, job, disabled, onClick }: Props): JSX.Element {
  const { stale } = useWorkbench();
  const running = job.progress !== undefined;
  return (
    <>
      <div class="buttons" aria-busy={running}>
        <button
          type="button"
          class="main"
          disabled={!running && (stale || disabled)}
          onClick={running ? job.cancel : onClick}
        >
          {running ? "Cancel" : label}
        </button>
        {running && <progress aria-label={label} value={job.progress} />}
      </div>
      <HeldBack />
      <Fault problem={job.problem} />
    </>
  );
}

/** Shows the progress of a job that started by itself. It appears only if the job takes a while. */
export function Waiting({ job }: { job: Outcome<unknown> }): JSX.Element | undefined {
  if (job.cancelled) {
    return (
      <div class="buttons wide">
        <button type="button" class="main" onClick={job.restart}>
          Calculate again
        </button>
      </div>
    );
  }
  return job.busy ? (
    <div class="waiting card">
      <progress aria-label="Calculating" value={job.progress} />
      <button type="button" onClick={job.cancel}>
        Cancel
      </button>
    </div>
  ) : undefined;
}
