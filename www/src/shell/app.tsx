import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { inUnits } from "../basics/problem";
import { FileIsReady } from "../form/export";
import { MoveOffer, StorageIsFull } from "../menu/move-offer";
import { useOffline } from "../offline/offline";
import { Embedded } from "../share/embedded";
import { filesInTransit } from "../state/job-files";
import { openingFault } from "../state/shown";
import { useHolds, useNewWorkbench, useWorkbench, WorkbenchContext } from "../state/workbench";
import { TopBar } from "./top-bar";
import { viewsOf } from "./views";

function OpeningFault(): JSX.Element | undefined {
  const { units } = useWorkbench();
  if (!openingFault.value) return undefined;
  const { problem, job } = openingFault.value;
  const reason = inUnits(problem, units);
  return (
    <p class="banner" role="alert">
      {job ? (
        `This version of Cusplab cannot open your job “${job}”. ${reason} It stays in your list as it is.`
      ) : (
        <>
          This link has a fault in <code>{problem.field}</code>. {reason}{" "}
          {problem.field === "pinned"
            ? "Nothing is compared."
            : "The results below are for another job, and not for the link."}
        </>
      )}
    </p>
  );
}

/** Marks the page as busy while a job's files are read or written. */
function FilesInTransit(): JSX.Element {
  return <div aria-busy={useComputed(() => filesInTransit.value > 0)} />;
}

function Calculator(): JSX.Element {
  const { process, view, opened } = useWorkbench();
  const offline = useOffline();
  const [isPutOff, putOff] = useState(false);
  const views = viewsOf(process.key, useHolds("part"));
  const { value, steps, Frame } = views.find(({ value }) => value === view) ?? views[0];
  return (
    <>
      <TopBar views={views} view={value} offline={offline} />
      <OpeningFault />
      <StorageIsFull />
      <MoveOffer />
      <Frame key={`${opened} ${value}`} steps={steps} />
      <FileIsReady />
      <FilesInTransit />
      {offline.update && !isPutOff && (
        <div class="offer card" role="status">
          <p>A new version is ready. Updating keeps your work.</p>
          <button type="button" class="main" onClick={offline.update}>
            Update
          </button>
          <button type="button" onClick={() => putOff(true)}>
            Later
          </button>
        </div>
      )}
    </>
  );
}

function Shown(): JSX.Element {
  const { embed, opened } = useWorkbench();
  return embed ? (
    <>
      <OpeningFault />
      <Embedded key={opened} embed={embed} />
      <FileIsReady />
    </>
  ) : (
    <Calculator />
  );
}

// This element is made only once, so Preact skips it when an edit renders `App` again.
const SHOWN = <Shown />;

export function App(): JSX.Element {
  return <WorkbenchContext.Provider value={useNewWorkbench()}>{SHOWN}</WorkbenchContext.Provider>;
}
