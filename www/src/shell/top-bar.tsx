import type { JSX } from "preact";
import { Segments } from "../form/segments";
import { JobChoice } from "../jobs/job-choice";
import { LESSONS } from "../learn/lessons";
import { Menu } from "../menu/menu";
import type { Offline } from "../offline/offline";
import { useWorkbench } from "../state/workbench";
import { History } from "./history";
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
  const { step, setView } = useWorkbench();
  // A lesson has a case of its own, so the controls that change the user's case are disabled during
  // one.
  const isLesson = view === "learn" && LESSONS.some(({ value }) => value === step);
  return (
    <header class="top-bar">
      <h1>Cusplab</h1>
      <fieldset disabled={isLesson}>
        <JobChoice />
      </fieldset>
      <nav aria-label="Views">
        <Segments
          label="View"
          options={views.filter(({ label }) => label)}
          value={view}
          onChange={(view) => setView(view)}
        />
      </nav>
      <div class="actions">
        <History isOn={!isLesson} />
        <Menu offline={offline} canCompare={!isLesson} />
      </div>
    </header>
  );
}
