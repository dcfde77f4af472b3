import { effect } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { IconButton } from "../form/icon-button";
import { Segments } from "../form/segments";
import { LESSONS } from "../learn/lessons";
import { Menu } from "../menu/menu";
import type { Offline } from "../offline/offline";
import type { Document } from "../state/document";
import { useShown } from "../state/followed";
import { example, useWorkbench } from "../state/workbench";
import type { View } from "./views";

/** Each process keeps its case while another is in hand. */
function ProcessChoice(): JSX.Element {
  const workbench = useWorkbench();
  const { processes, process, open } = workbench;
  const left = useRef<Record<string, Document>>({}).current;
  useLayoutEffect(
    () =>
      effect(() => {
        left[workbench.process.key] = workbench.good;
      }),
    [workbench, left],
  );
  const choose = (key: string): void =>
    open(left[key] ?? example(processes.find((other) => other.key === key)));
  return (
    <select
      aria-label="Process"
      value={process.key}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {processes.map(({ key, label }) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
    </select>
  );
}

function ExampleChoice(): JSX.Element {
  const workbench = useWorkbench();
  const { process, open } = workbench;
  const presets = useMemo(
    () =>
      process.presets.map(({ label, json }) => ({ label, json: JSON.stringify(JSON.parse(json)) })),
    [process],
  );
  const chosen = useShown(() => {
    const text = JSON.stringify(workbench.draft);
    return presets.some(({ json }) => json === text) ? text : "";
  });
  return (
    <select
      class="examples"
      aria-label="Example"
      value={chosen}
      onChange={(event) => open(JSON.parse(event.currentTarget.value))}
    >
      <option value="" disabled>
        Examples…
      </option>
      {presets.map(({ label, json }) => (
        <option key={label} value={json}>
          {label}
        </option>
      ))}
    </select>
  );
}

function History({ isOn }: { isOn: boolean }): JSX.Element {
  const workbench = useWorkbench();
  const moves = useRef<Pick<typeof workbench, "undo" | "redo">>({});
  moves.current = isOn ? workbench : {};
  useEffect(() => {
    const follow = (event: KeyboardEvent): void => {
      const key = event.key?.toLowerCase();
      // Text has an undo of its own.
      const isTyping = (event.target as Element).closest("[type=text], textarea, dialog");
      if (isTyping || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
      event.preventDefault();
      moves.current[key === "y" || event.shiftKey ? "redo" : "undo"]?.();
    };
    document.body.addEventListener("keydown", follow);
    return () => document.body.removeEventListener("keydown", follow);
  }, []);
  return (
    <>
      <IconButton icon="undo" label="Undo" onClick={moves.current.undo} />
      <IconButton icon="redo" label="Redo" onClick={moves.current.redo} />
    </>
  );
}

export function TopBar({
  views,
  view,
  offline,
}: {
  views: View[];
  view: string;
  offline: Offline;
}): JSX.Element {
  const workbench = useWorkbench();
  const { step, pinned, pin, setView } = workbench;
  // A lesson has a case of its own.
  const isLesson = view === "learn" && LESSONS.some(({ value }) => value === step);
  return (
    <header class="top-bar">
      <h1>Cusplab</h1>
      <fieldset disabled={isLesson}>
        <ProcessChoice />
        <ExampleChoice />
      </fieldset>
      <nav aria-label="Views">
        <Segments
          label="View"
          options={views.filter(({ label }) => label)}
          value={view}
          onChange={setView}
        />
      </nav>
      <div class="actions">
        <History isOn={!isLesson} />
        <button
          type="button"
          title="Pin this case, change it, and see both side by side"
          aria-pressed={pinned !== undefined}
          disabled={isLesson}
          onClick={() => pin(pinned ? undefined : workbench.good)}
        >
          Pin
        </button>
        <Menu offline={offline} />
      </div>
    </header>
  );
}
