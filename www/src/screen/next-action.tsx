import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { NextAction, Report } from "#engine";
import { useFollowed, useSelector } from "../basics/signals";
import type { Result } from "../engine/client";
import { showInput } from "../state/wanted-input";
import { useWorkbench } from "../state/workbench";

/**
 * Gives the action that the report offers. The reports of a moving slider have none, so the last
 * one stays in its place until the slider rests.
 */
export function useNextAction(report: Result<Report>): NextAction | undefined {
  const last = useRef<NextAction | undefined>(undefined);
  return useSelector(() => {
    last.current = report.value?.next ?? last.current;
    return last.current;
  });
}

interface Props {
  action: NextAction;
  report: Result<Report>;
  onMeasure: () => void;
}

/** Offers the best next step, which Rust has chosen. */
export function NextActionButton({ action, report, onMeasure }: Props): JSX.Element {
  const { process, edit, setView } = useWorkbench();
  // A tap that confirms an entry comes before the advice for it, and must not apply the old advice.
  const isOld = useFollowed(() => report.busy || !report.value?.next);
  const { label, detail, effect } = action;
  const act = (): void => {
    if (isOld.peek()) return;
    if (effect.type === "apply") edit(effect.edits);
    else if (effect.type === "show_input") showInput(effect.path, process);
    else if (effect.type === "open_program") setView("program", "program");
    else if (effect.type === "open_trials") setView("measure", "trials");
    else onMeasure();
  };
  return (
    <button type="button" class="main next-action apply" aria-disabled={isOld} onClick={act}>
      {label} {detail && <small>{detail}</small>}
    </button>
  );
}
