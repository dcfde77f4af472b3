import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { inUnits } from "../basics/problem";
import { MoveOffer } from "../menu/move-offer";
import { useOffline } from "../offline/offline";
import { Embedded } from "../share/embedded";
import { useNewWorkbench, useWorkbench, WorkbenchContext } from "../state/workbench";
import { TopBar } from "./top-bar";
import { viewsOf } from "./views";

function LinkFault(): JSX.Element | undefined {
  const { linkProblem, units } = useWorkbench();
  return (
    linkProblem && (
      <p class="banner" role="alert">
        This link has a fault in <code>{linkProblem.field}</code>. {inUnits(linkProblem, units)}{" "}
        {linkProblem.field === "pinned"
          ? "Nothing is compared."
          : "The results below are not for its case."}
      </p>
    )
  );
}

function Calculator(): JSX.Element {
  const { process, view } = useWorkbench();
  const offline = useOffline();
  const [isPutOff, putOff] = useState(false);
  const views = viewsOf(process);
  const { value, View } = views.find(({ value }) => value === view) ?? views[0];
  return (
    <>
      <TopBar views={views} view={value} offline={offline} />
      <LinkFault />
      <MoveOffer />
      <View key={process.key} />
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
  const { embed, process } = useWorkbench();
  return embed ? (
    <>
      <LinkFault />
      <Embedded key={process.key} embed={embed} />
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
