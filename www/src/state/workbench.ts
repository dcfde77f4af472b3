import { createContext } from "preact";
import { useContext, useEffect, useLayoutEffect, useState } from "preact/hooks";
import { type Description, Page, type UnitSystem } from "#cusplab";
import { attempt } from "../engine/jobs";
import type { Document } from "./document";
import { useKeyed } from "./followed";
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
  /** Of the view, once one is chosen. */
  step?: string;
  /** The case that this one is held against. */
  pinned?: Document;
  /** Set when the page shows one plot inside another page. */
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
  return { ...next, good: example(process), linkProblem: next.problem };
}

function pinInAddress(): { value?: Document; problem?: Work["problem"] } {
  const link = readCase(location.hash, "pinned") ?? {};
  const checked = "value" in link ? attempt(() => Page.check(link.value)) : link;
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

export function example(process: Description | undefined): Document {
  return JSON.parse(process?.presets[0]?.json ?? "{}");
}

export function processOf(processes: Description[], document: Document): Description {
  return processes.find(({ key }) => key === document.process) as Description;
}

export function useNewWorkbench(): Workbench {
  const [processes] = useState(() => Page.processes());
  const [units, setUnits] = useUnits();
  const [shown, setShown] = useState(shownInAddress);
  const editor = useEditor(() => ({
    ...fromAddress(newWork(example(processes[0])), processes),
    past: [],
  }));
  const { update } = editor;

  useEffect(() => {
    const follow = (): void => {
      writeAddress(undefined);
      setShown(shownInAddress());
      update((work) => fromAddress(work, processes));
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, [processes, update]);

  const { view, pinned, embed } = shown;
  const step = shown.steps[view];
  const isOurs = editor.edited && !editor.problem && !editor.isMoving && !embed;
  const link = isOurs ? caseLink({ good: editor.good, view, step, pinned }) : undefined;
  useLayoutEffect(() => {
    if (link) writeAddress(link);
  }, [link]);

  const show = (change: Partial<Shown>): void => {
    setShown((shown) => ({ ...shown, ...change }));
    update((work) => ({ ...work, edited: true }));
  };
  return useKeyed(() => ({
    ...editor,
    ...{ processes, units, view, step, pinned, embed, setUnits },
    process: processOf(processes, editor.good),
    setView: (view) => show({ view }),
    setStep: (step) => show({ steps: { ...shown.steps, [view]: step } }),
    pin: (pinned) => show({ pinned }),
  }));
}

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

/** A component renders again for the keys that it reads, so read `good` and `draft` late. */
export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext) as Workbench;
}
