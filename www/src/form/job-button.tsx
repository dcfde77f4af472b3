import type { JSX } from "preact";
import type { JobName } from "../engine/jobs";
import type { LongJob } from "../engine/long-job";
import { useWorkbench } from "../state/workbench";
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
      <Fault message={job.problem?.message} />
    </>
  );
}
