import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { Live, type UnitSystem } from "#engine";
import type { Document } from "../basics/document";
import { useLatest, useSelector } from "../basics/signals";
import { IconButton } from "../form/icon-button";
import { moves, type Origin, replay } from "../state/undo";
import { useWorkbench, type Workbench } from "../state/workbench";

const SAID_FOR_MS = 5000;
const MOST_NAMED = 3;

type Way = "undo" | "redo";

/** Remembers in which view, and when, the user made each case. */
const origins = new WeakMap<Document, Origin>();

function difference(from: Document, to: Document, units: UnitSystem): string {
  const [before = [], after = []] = [from, to].map((input) => Live.inputs(input, units));
  const lacks = (rows: string[][], ...cells: string[]): boolean =>
    !rows.some((row) => cells.every((cell) => row.includes(cell)));
  const said = [
    ...after.filter((row) => lacks(before, ...row)).map(([label, value]) => `${label} is ${value}`),
    ...before.filter(([, , path]) => lacks(after, path)).map(([label]) => `${label} is not set`),
  ];
  const more = said.length > MOST_NAMED ? `, and ${said.length - MOST_NAMED} more` : "";
  return said.length > 0
    ? `${said.slice(0, MOST_NAMED).join("; ")}${more}`
    : "a change to the trials";
}

/**
 * Gives the function that a tap on Undo or Redo would run, if there is one. That function returns
 * words for what it changed.
 */
function nextStep(way: Way, workbench: Workbench): (() => string) | undefined {
  const { view, lastValid, stale, units } = workbench;
  const own = moves.value[way].findLast((move) => move.view === view);
  const other = (way === "undo" ? workbench.past : workbench.future).at(-1) ?? lastValid;
  const origin = origins.get(way === "undo" ? lastValid : other);
  const mends = way === "undo" && stale;
  // The Measured view shows a file, so its Undo passes over changes to the case that were made in
  // other views.
  const ofCase = view !== "measured" || origin?.view === view || mends ? workbench[way] : undefined;
  const isCaseFirst = mends || !own || (origin?.at ?? 0) > own.at === (way === "undo");
  if (ofCase && isCaseFirst) {
    return () => {
      ofCase();
      return mends ? "the input that was wrong" : difference(lastValid, other, units);
    };
  }
  return (
    own &&
    ((): string => {
      replay(way, own);
      return own.name;
    })
  );
}

/** Shows Undo and Redo, which act on what is on the screen. Each says what it did. */
export function History({ isOn }: { isOn: boolean }): JSX.Element {
  const workbench = useWorkbench();
  const [said, say] = useState<{ words: string }>();
  const can = useSelector(() => ({
    undo: isOn && nextStep("undo", workbench) !== undefined,
    redo: isOn && nextStep("redo", workbench) !== undefined,
  }));
  const go = useLatest((way: Way): void => {
    const what = isOn && nextStep(way, workbench)?.();
    if (what) say({ words: `${way === "undo" ? "Undone" : "Redone"}: ${what}.` });
  });
  useLayoutEffect(
    () =>
      effect(() => {
        const { lastValid, view } = workbench;
        if (origins.has(lastValid)) return;
        // The case that the page opened with belongs to no view, since the user did not make it.
        origins.set(lastValid, { view: workbench.edited ? view : "", at: performance.now() });
        moves.value = { ...moves.peek() };
      }),
    [workbench],
  );
  useEffect(() => {
    const timer = said && setTimeout(() => say(undefined), SAID_FOR_MS);
    return () => clearTimeout(timer);
  }, [said]);
  useEffect(() => {
    const follow = (event: KeyboardEvent): void => {
      const key = event.key?.toLowerCase();
      // Text boxes and dialogs keep these keys, so that the browser's own undo works in them.
      const isTyping = (event.target as Element).closest("[type=text], textarea, dialog");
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
      <IconButton
        icon="redo"
        label="Redo"
        onClick={can.redo ? () => go.current("redo") : undefined}
      />
      <p class="said" aria-live="polite">
        {said?.words}
      </p>
    </>
  );
}
