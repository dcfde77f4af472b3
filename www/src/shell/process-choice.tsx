import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Description } from "#engine";
import { Dialog } from "../form/dialog";
import { Outlines } from "../form/sketch";
import { drawingOf } from "../form/sketches";

import { keptCase } from "../state/keeping";
import { example, useWorkbench } from "../state/workbench";

/**
 * Offers the processes, each with its picture. A process keeps its case while the user works in
 * another.
 */
export function ProcessChoice(): JSX.Element {
  const { processes, process, open } = useWorkbench();
  const [isOpen, setOpen] = useState(false);

  const choose = (chosen: Description): void => {
    setOpen(false);
    if (chosen !== process) open(keptCase(chosen.key) ?? example(chosen));
  };
  return (
    <>
      <button
        type="button"
        class="opens"
        aria-label={`Process: ${process.label}`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        {process.label}
      </button>
      {isOpen && (
        <Dialog title="Process" onClose={() => setOpen(false)}>
          <div class="processes">
            {processes.map((other) => (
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
