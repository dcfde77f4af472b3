import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useLatest, useSelector } from "../basics/signals";
import { IconButton } from "../form/icon-button";
import { refreshJobs } from "../state/jobs";
import { openJob } from "../state/open-job";
import { said, say } from "../state/said";
import { nextStep, replay, type Way } from "../state/undo";
import { useWorkbench, type Workbench } from "../state/workbench";

/**
 * Gives the function that a tap on Undo or Redo would run, if there is one. That function returns
 * words for what it changed.
 */
function actionOf(way: Way, { stale, takeBack, units }: Workbench): (() => string) | undefined {
  if (way === "undo" && stale)
    return () => {
      takeBack();
      return "the entry that was refused";
    };
  const step = nextStep(way, openJob.value.id);
  return step && (() => replay(way, step, units));
}

/** Shows Undo and Redo, which act on what is on the screen. Each says what it did. */
export function History({ isOn }: { isOn: boolean }): JSX.Element {
  const workbench = useWorkbench();

  const can = useSelector(() => ({
    undo: isOn && actionOf("undo", workbench) !== undefined,
    redo: isOn && actionOf("redo", workbench) !== undefined,
  }));
  // Redo appears with the first Undo. It then stays, so that it never vanishes under the focus.
  const wasUndone = useRef(false);
  wasUndone.current ||= can.redo;
  const go = useLatest((way: Way): void => {
    // If another tab has changed a job, its steps are forgotten here before one can be taken.
    refreshJobs();
    const what = isOn && actionOf(way, workbench)?.();
    if (what) say(`${way === "undo" ? "Undone" : "Redone"}: ${what}.`);
  });
  useEffect(() => {
    const follow = (event: KeyboardEvent): void => {
      const key = event.key?.toLowerCase();
      // A draft and a dialog keep these keys, so that the browser's own undo works in them.
      const isTyping = (event.target as Element).closest(
        '[data-typing="true"], [type=text]:not([data-typing]), dialog',
      );
      if (isTyping || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
      event.preventDefault();
      go.current(key === "y" || event.shiftKey ? "redo" : "undo");
    };
    document.body.addEventListener("keydown", follow);
    return () => document.body.removeEventListener("keydown", follow);
  }, [go]);
  return (
    <>
      <IconButton
        icon="undo"
        label="Undo"
        onClick={can.undo ? () => go.current("undo") : undefined}
      />
      <span class="redo" data-is-offered={wasUndone.current}>
        <IconButton
          icon="redo"
          label="Redo"
          onClick={can.redo ? () => go.current("redo") : undefined}
        />
      </span>
      <p class="said" aria-live="polite">
        {said}
      </p>
    </>
  );
}
