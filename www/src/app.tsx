import type { JSX } from "preact";
import { useNewWorkbench, WorkbenchContext } from "./state/workbench";
import { CutView } from "./views/cut-view";
import { TopBar } from "./views/top-bar";

export function App(): JSX.Element {
  const workbench = useNewWorkbench();
  const { linkProblem } = workbench;
  return (
    <WorkbenchContext.Provider value={workbench}>
      <TopBar />
      {linkProblem && (
        <p class="banner" role="alert">
          This link has a fault in <code>{linkProblem.field}</code>. {linkProblem.message} The
          results below are not for its case.
        </p>
      )}
      <CutView />
    </WorkbenchContext.Provider>
  );
}
