import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Dialog } from "../form/dialog";
import { useTransfer } from "../form/transfer";
import { jobs } from "../state/jobs";
import { isPersistent, isUnsaved, read, write } from "../state/storage";

import { Move, SaveAllButton, UNSAVED } from "./move";

const KEY = "cusplab.move-offered";

/** Only on an iPad or an iPhone is this defined. It is true for a page on the Home Screen. */
const { standalone } = navigator as { standalone?: boolean };

/** Offers the export for as long as storage refuses some of the user's work. */
export function StorageIsFull(): JSX.Element | false {
  const { save, outcome } = useTransfer(false);
  return (
    isUnsaved.value && (
      <div class="offer card inline" role="status">
        <div>
          <p>{UNSAVED}</p>
          {outcome}
        </div>
        <SaveAllButton save={save} />
      </div>
    )
  );
}

/**
 * Offers once to move the user's work, where Safari may clear it or where an installed page starts
 * without it.
 */
export function MoveOffer(): JSX.Element | undefined {
  const [state, setState] = useState(() => (read(KEY) ? "done" : "due"));
  const [isEmpty] = useState(() => jobs.peek().size === 0);
  const settle = (next: string): void => {
    write(KEY, "true");
    setState(next);
  };
  if (state === "open") {
    return (
      <Dialog title="Keep or move your work" onClose={() => setState("done")}>
        <Move />
      </Dialog>
    );
  }
  const applies = standalone ? isEmpty : standalone === false && isPersistent.value === false;
  if (state === "done" || !applies) return;
  return (
    <div class="offer card" role="status">
      <p>
        {standalone
          ? "The installed page cannot see the work that you saved in Safari. Do you want to bring it here?"
          : "Safari may delete your work, and clears it after seven days without a visit."}
      </p>
      <button type="button" class="main" onClick={() => settle("open")}>
        Move my work
      </button>
      <button type="button" onClick={() => settle("done")}>
        Later
      </button>
    </div>
  );
}
