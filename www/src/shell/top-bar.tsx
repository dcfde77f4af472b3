import type { JSX } from "preact";
import { JobChoice } from "../jobs/job-choice";
import { LESSONS } from "../learn/lessons";
import { Menu } from "../menu/menu";
import type { Offline } from "../offline/offline";
import { Places } from "../screen/places";
import { useWorkbench } from "../state/workbench";
import { History } from "./history";
import { ProcessChoice } from "./process-choice";
import type { View } from "./views";

export function TopBar({
  views,
  view,
  offline,
}: {
  views: View[];
  view: string;
  offline: Offline;
}): JSX.Element {
  const { step, pinned, pin, setView } = useWorkbench();
  // A lesson has a case of its own, so the controls that change the user's case are disabled during
  // one.
  const isLesson = view === "learn" && LESSONS.some(({ value }) => value === step);
  return (
    <header class="top-bar" data-view={view}>
      <h1>Cusplab</h1>
      <fieldset disabled={isLesson}>
        <ProcessChoice />
        <JobChoice />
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
          onClick={() => pin(!pinned)}
        >
          Compare
        </button>
        <Menu offline={offline} />
      </div>
    </header>
  );
}
