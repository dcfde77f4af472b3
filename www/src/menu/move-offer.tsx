import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { attempt } from "../basics/problem";
import { Dialog } from "../form/dialog";
import { ADDRESS_KEY, isPersistent, isUnsaved } from "../state/keeping";
import { Move, UNSAVED } from "./move";

const KEY = "cusplab.move-offered";

/** Only on an iPad or an iPhone is this defined. It is true for a page on the Home Screen. */
const { standalone } = navigator as { standalone?: boolean };

function isStored(key: string): boolean {
  const stored = attempt(() => localStorage.getItem(key));
  return "value" in stored && stored.value !== null;
}

/**
 * Offers to move the user's work to a file whenever storage refuses it. It also offers this once
 * where Safari may clear the work, or where an installed page starts without it.
 */
export function MoveOffer(): JSX.Element | undefined {
  const [state, setState] = useState(() => (isStored(KEY) ? "done" : "due"));
  const [isEmpty] = useState(() => !isStored(ADDRESS_KEY));
  const [isTold, setTold] = useState(false);
  const settle = (next: string): void => {
    setTold(isUnsaved.value);
    attempt(() => localStorage.setItem(KEY, "true"));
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
  const isRefused = isUnsaved.value && !isTold;
  if (!isRefused && (state === "done" || !applies)) return;
  const words = standalone
    ? "This installed page starts with storage of its own. Bring your work from Safari?"
    : "Safari would not promise to keep your work, and clears it after seven days without a visit.";
  return (
    <div class={isRefused ? "offer card inline" : "offer card"} role="status">
      <p>{isRefused ? UNSAVED : words}</p>
      <button type="button" class="main" onClick={() => settle("open")}>
        Move my work
      </button>
      <button type="button" onClick={() => settle("done")}>
        Later
      </button>
    </div>
  );
}
