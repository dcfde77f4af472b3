import { createContext } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { type Description, Live, type UnitSystem } from "#engine";
import { type Document, valueAt } from "../basics/document";
import { attempt } from "../basics/problem";
import { useKeyed, useSelector } from "../basics/signals";
import { displacedBy, keepIfFirst, keepWork, lastCase, noteArrival } from "./keeping";
import {
  caseLink,
  type Embed,
  readCase,
  readEmbed,
  readSetting,
  readView,
  writeAddress,
} from "./link";
import { useUnits } from "./preferences";
import { type Editor, newWork, useEditor, type Work, withCase } from "./work";

/** The case in hand, and how it is shown. */
export interface Workbench extends Editor {
  processes: Description[];
  process: Description;
  units: UnitSystem;
  view: string;
  /** The step of the view, once one is chosen. */
  step?: string;
  /** The user has pinned this case, to compare the case in hand with it. */
  pinned?: Document;
  /** This is set when the page shows one plot inside another page. */
  embed?: Embed;
  setView: (view: string) => void;
  setStep: (step: string) => void;
  setUnits: (units: UnitSystem) => void;
  pin: (document: Document | undefined) => void;
}

function fromAddress(work: Work, processes: Description[]): Work {
  const link = readCase(location.hash, "case");
  if (!link) return work;
  if ("problem" in link) return { ...work, linkProblem: link.problem, edited: false };
  const next = { ...withCase(work, link.value), edited: false };
  if (!next.problem) return { ...next, linkProblem: pinInAddress().problem };
  // A wrong value can be mended in its field. Anything else would leave the form stuck.
  const { field } = next.problem;
  const process = processes.find(({ key }) => key === link.value.process);
  const controls = process ? [...process.main, ...process.more] : [];
  if (!process || !controls.some((paths) => paths.includes(field))) {
    return { ...work, linkProblem: next.problem, edited: false };
  }
  return { ...next, lastValid: example(process), linkProblem: next.problem };
}

function pinInAddress(): { value?: Document; problem?: Work["problem"] } {
  const link = readCase(location.hash, "pinned") ?? {};
  const checked = "value" in link ? attempt(() => Live.check(link.value)) : link;
  const { problem } = checked as Pick<Work, "problem">;
  return problem ? { problem: { ...problem, field: "pinned" } } : link;
}

interface Shown {
  view: string;
  /** Each view remembers its step. */
  steps: Record<string, string | undefined>;
  pinned?: Document;
  embed?: Embed;
}

function shownInAddress(): Shown {
  const { hash } = location;
  const view = readView(hash);
  return {
    view,
    steps: { [view]: readSetting(hash, "step") },
    pinned: pinInAddress().value,
    embed: readEmbed(hash),
  };
}

/**
 * Describes an entry of the browser's history. Entries with the same `visit` share the case in
 * hand.
 */
interface Place {
  visit: number;
  view: string;
  step?: string;
}

let visit = 0;

/** Marks the present entry as the start of work on the case in its address. */
function beginVisit(): void {
  const { view, steps } = shownInAddress();
  visit = (history.state as Place | null)?.visit ?? Math.random();
  attempt(() => history.replaceState({ visit, view, step: steps[view] } satisfies Place, ""));
}

/**
 * A link replaces the user's own case of the same process, so that case goes into the history for
 * Undo.
 */
function firstWork(processes: Description[]): Work {
  const work = fromAddress(newWork(lastCase() ?? example(processes[0])), processes);
  return { ...work, past: readEmbed(location.hash) ? [] : displacedBy(work.lastValid) };
}

export function example(process: Description | undefined): Document {
  return JSON.parse(process?.presets[0]?.json ?? "{}");
}

export function processOf(processes: Description[], document: Document): Description {
  return processes.find(({ key }) => key === document.process) as Description;
}

export function useNewWorkbench(): Workbench {
  const [processes] = useState(() => Live.processes());
  const [units, setUnits] = useUnits();
  const [shown, setShown] = useState(shownInAddress);
  const editor = useEditor(() => firstWork(processes));
  const { update } = editor;

  useLayoutEffect(() => {
    beginVisit();
    const follow = (): void => {
      writeAddress(undefined);
      const place = history.state as Place | null;
      if (place?.visit === visit) {
        // Back and Forward move between views. The entry's address holds an older case, which must not return.
        setShown((shown) => ({
          ...shown,
          view: place.view,
          steps: { ...shown.steps, [place.view]: place.step },
        }));
        update((work) => ({ ...work, edited: true }));
        return;
      }
      beginVisit();
      setShown(shownInAddress());
      update((work) => fromAddress(work, processes));
    };
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, [processes, update]);

  const { view, pinned, embed } = shown;
  const step = shown.steps[view];
  useLayoutEffect(() => {
    if (editor.edited || embed) return;
    noteArrival(editor.lastValid);
    if (editor.opened > 0 && !editor.linkProblem) keepIfFirst(editor.lastValid);
  }, [editor.edited, editor.lastValid, editor.opened, editor.linkProblem, embed]);
  const isOurs = editor.edited && !editor.problem && !editor.isMoving && !embed;
  const link = isOurs ? caseLink({ lastValid: editor.lastValid, view, step, pinned }) : undefined;
  useLayoutEffect(() => {
    if (!link) return;
    writeAddress(link);
    keepWork(link, editor.lastValid);
  }, [link]);

  const show = (change: Partial<Shown>): void => {
    setShown((shown) => ({ ...shown, ...change }));
    update((work) => ({ ...work, edited: true }));
  };
  const goTo = (to: string, toStep: string | undefined): void => {
    const place: Place = { visit, view: to, step: toStep };
    // Safari throws when the address changes too often.
    if (to !== view || toStep !== step) attempt(() => history.pushState(place, ""));
    show({ view: to, steps: { ...shown.steps, [to]: toStep } });
  };
  return useKeyed(() => ({
    ...editor,
    ...{ processes, units, view, step, pinned, embed, setUnits },
    process: processOf(processes, editor.lastValid),
    setView: (view) => goTo(view, shown.steps[view]),
    setStep: (step) => goTo(view, step),
    pin: (pinned) => show({ pinned }),
  }));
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
