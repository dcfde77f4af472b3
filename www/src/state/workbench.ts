import { createContext } from "preact";
import { useCallback, useContext, useEffect, useLayoutEffect, useState } from "preact/hooks";
import { type Description, Page, type UnitSystem } from "#cusplab";
import { attempt, type Problem } from "../engine/jobs";
import { type Change, changed, type Document } from "./document";
import { caseLink, readCase, readView, writeAddress } from "./link";
import { useUnits } from "./preferences";

interface Work {
  /** What the form shows. */
  draft: Document;
  /** The last draft that was valid: what the pictures show. */
  good: Document;
  problem?: Problem;
  /** Why the link in the address did not open. */
  linkProblem?: Problem;
  /** Counts the cases opened, so that views can start afresh for each. */
  opened: number;
  /** Until the user changes something, the address stays as it came. */
  edited: boolean;
}

/** The case in hand, and the ways to change it. */
export interface Workbench extends Work {
  processes: Description[];
  process: Description;
  units: UnitSystem;
  view: string;
  /** Whether the pictures lag behind a field that is wrong. */
  stale: boolean;
  setView: (view: string) => void;
  setUnits: (units: UnitSystem) => void;
  edit: (changes: Change[]) => void;
  open: (document: Document) => void;
  /** A field reports text that it cannot read, which therefore never reaches the draft. */
  setUnreadable: (path: string, unreadable: boolean) => void;
}

function withDraft(work: Work, draft: Document): Work {
  const checked = attempt(() => Page.check(draft));
  const rest = { draft, opened: work.opened, edited: true };
  return "value" in checked ? { ...rest, good: draft } : { ...rest, good: work.good, ...checked };
}

/** Chips and ridges were measured in one cut, and must not be read anew when the cut changes. */
function withChanges(work: Work, changes: Change[]): Work {
  const movesCut = changes.some(({ path }) => /^(cut\.|path|shift_ratio)/.test(path));
  const pins = movesCut && !work.problem ? Page.pins(work.good) : [];
  return withDraft(work, changed(work.draft, [...pins, ...changes]));
}

function fromAddress(work: Work, processes: Description[]): Work {
  const link = readCase(location.hash);
  if (!link) return work;
  if ("problem" in link) return { ...work, linkProblem: link.problem, edited: false };
  const next = { ...withDraft(work, link.value), opened: work.opened + 1, edited: false };
  if (!next.problem) return next;
  // A wrong value can be mended in its field. Anything else would leave the form stuck.
  const { field } = next.problem;
  const process = processes.find(({ key }) => key === link.value.process);
  const controls = process ? [...process.main, ...process.more] : [];
  if (!process || !controls.some((paths) => paths.includes(field))) {
    return { ...work, linkProblem: next.problem, edited: false };
  }
  return { ...next, good: example(process), linkProblem: next.problem };
}

export function example(process: Description | undefined): Document {
  return JSON.parse(process?.presets[0]?.json ?? "{}");
}

export function useNewWorkbench(): Workbench {
  const [processes] = useState(() => Page.processes());
  const [units, setUnits] = useUnits();
  const [view, setView] = useState(() => readView(location.hash));
  const [unreadable, setUnreadablePaths] = useState<string[]>([]);
  const [work, setWork] = useState(() => {
    const first = example(processes[0]);
    return fromAddress({ draft: first, good: first, opened: 0, edited: false }, processes);
  });

  useEffect(() => {
    const follow = (): void => {
      writeAddress(undefined);
      setView(readView(location.hash));
      setWork((work) => fromAddress(work, processes));
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, [processes]);

  const link = work.edited && !work.problem ? caseLink(work.good, view) : undefined;
  useLayoutEffect(() => {
    if (link) writeAddress(link);
  }, [link]);

  const setUnreadable = useCallback((path: string, isUnreadable: boolean): void => {
    setUnreadablePaths((paths) => {
      if (paths.includes(path) === isUnreadable) return paths;
      return isUnreadable ? [...paths, path] : paths.filter((other) => other !== path);
    });
  }, []);

  return {
    ...work,
    processes,
    process: processes.find(({ key }) => key === work.good.process) as Description,
    units,
    stale: work.problem !== undefined || unreadable.length > 0,
    view,
    setView: (chosen) => {
      setView(chosen);
      setWork((work) => ({ ...work, edited: true }));
    },
    setUnits,
    edit: (changes) => setWork((work) => withChanges(work, changes)),
    open: (draft) => setWork((work) => ({ ...withDraft(work, draft), opened: work.opened + 1 })),
    setUnreadable,
  };
}

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext) as Workbench;
}
