import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Description } from "#engine";
import { lastJobOf, switchTo } from "../state/open-job";
import { allProcesses } from "../state/processes";
import { useWorkbench } from "../state/workbench";
import { Dialog } from "./dialog";
import { Outlines } from "./sketch";
import { drawingOf } from "./sketches";

/**
 * Offers the processes, each with its picture. Choosing one opens its last job, or else an
 * example.
 */
export function ProcessChoice(): JSX.Element {
  const { process } = useWorkbench();
  const [isOpen, setOpen] = useState(false);

  const choose = (chosen: Description): void => {
    setOpen(false);
    if (chosen !== process) switchTo(lastJobOf(chosen));
  };
  return (
    <>
      <button
        type="button"
        class="line"
        aria-label={`Process: ${process.label}`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <span>Process</span>
        <strong class="opens">{process.label}</strong>
      </button>
      {isOpen && (
        <Dialog title="Choose a process" onClose={() => setOpen(false)}>
          <div class="processes">
            {allProcesses().map((other) => (
              <button
                key={other.key}
                type="button"
                class="sketch"
                aria-current={other === process}
                onClick={() => choose(other)}
              >
                <strong>{other.label}</strong>
                <svg viewBox="0 0 296 90" aria-hidden="true">
                  <Outlines drawing={drawingOf(other.key, false)} />
                </svg>
                {other.about}
              </button>
            ))}
          </div>
        </Dialog>
      )}
    </>
  );
}
