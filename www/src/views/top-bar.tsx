import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

import { LESSONS } from "../learn/lessons";
import { Menu } from "../menu/menu";
import type { Offline } from "../offline/offline";
import { useSelector } from "../state/signals";
import { useWorkbench } from "../state/workbench";
import { History } from "./history";
import { Places } from "./places";
import { ProcessChoice } from "./process-choice";
import type { View } from "./views";

function ExampleChoice(): JSX.Element {
  const workbench = useWorkbench();
  const { process, open } = workbench;
  const presets = useMemo(
    () =>
      process.presets.map((preset) => ({
        ...preset,
        json: JSON.stringify(JSON.parse(preset.json)),
      })),
    [process],
  );
  const chosen = useSelector(() => {
    const text = JSON.stringify(workbench.draft);
    return presets.some(({ json }) => json === text) ? text : "";
  });
  const options = (ofPapers: boolean): JSX.Element[] =>
    presets
      .filter(({ is_paper }) => is_paper === ofPapers)
      .map(({ label, json }) => (
        <option key={label} value={json}>
          {label}
        </option>
      ));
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
      {options(false)}
      {presets.some(({ is_paper }) => is_paper) && (
        <optgroup label="From the papers">{options(true)}</optgroup>
      )}
    </select>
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
    <header class="top-bar" data-view={view}>
      <h1>Cusplab</h1>
      <fieldset disabled={isLesson}>
        <ProcessChoice />
        <ExampleChoice />
      </fieldset>
      <nav aria-label="Views">
        <Places
          label="View"
          options={views.filter(({ label }) => label)}
          value={view}
          onChange={setView}
        />
      </nav>
      <div id="steps-on-a-phone" />
      <div class="actions">
        <History isOn={!isLesson} />
        <button
          type="button"
          class="compare"
          title="Keep this case in view, change it, and see both side by side"
          aria-pressed={pinned !== undefined}
          disabled={isLesson}
          onClick={() => pin(pinned ? undefined : workbench.lastValid)}
        >
          Compare
        </button>
        <Menu offline={offline} />
      </div>
    </header>
  );
}
