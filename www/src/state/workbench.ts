import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Description, UnitSystem } from "#engine";
import { valueAt } from "../basics/document";
import { useKeyed, useSelector } from "../basics/signals";
import type { Editor } from "./editor";
import { editor, openJob } from "./open-job";
import { units } from "./preferences";
import { processOf } from "./processes";
import { goTo, type Shown, show, shown } from "./shown";

/** The case of the open job, and how it is shown. A lesson puts its own case in that one's place. */
export interface Workbench extends Editor, Omit<Shown, "steps"> {
  process: Description;
  units: UnitSystem;
  /** The step of the view, once one is chosen. */
  step?: string;
  setView: (view: string, step?: string) => void;
  setStep: (step: string) => void;
  /** Pins the present case to compare with, or takes the pin out. */
  pin: (isPinned: boolean) => void;
}

export function useNewWorkbench(): Workbench {
  return useKeyed(() => {
    const [state, { steps, view, pinned, pinnedJob, embed }] = [editor.state(), shown.value];
    return {
      ...state,
      ...{ view, pinned, pinnedJob, embed },
      step: steps[view],
      units: units.value,
      process: processOf(state.lastValid),
      setView: (view, step) => goTo({ view, step }),
      setStep: (step) => goTo({ view, step }),
      pin: (isPinned) =>
        show({ pinned: isPinned ? state.lastValid : undefined, pinnedJob: openJob.peek().id }),
    };
  });
}

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

/**
 * A component renders again whenever a key that it read changes. `lastValid` and `draft` change
 * with every move of a slider, so read them in handlers or in `useSelector`.
 */
export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext) as Workbench;
}

/**
 * Tells whether the last valid case gives all these keys. A component renders again only when the
 * answer changes.
 */
export function useHolds(...paths: string[]): boolean {
  const workbench = useWorkbench();
  return useSelector(() => paths.every((path) => valueAt(workbench.lastValid, path) !== undefined));
}
