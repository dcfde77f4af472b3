import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useSelector } from "../basics/signals";
import { Dialog } from "../form/dialog";
import { openJob } from "../state/open-job";
import { JobList } from "./job-list";

/** Shows the open job's name, which opens the list of jobs. */
export function JobChoice(): JSX.Element {
  const name = useSelector(() => openJob.value.name);
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button
        type="button"
        class="opens job-choice"
        title="Your jobs, and the examples"
        aria-label={`Job: ${name}`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <span>{name}</span>
      </button>
      {isOpen && (
        <Dialog title="Jobs" onClose={close}>
          <JobList onDone={close} />
        </Dialog>
      )}
    </>
  );
}
