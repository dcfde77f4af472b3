import type { JSX } from "preact";
import { useNewWorkbench, WorkbenchContext } from "./state/workbench";
import { TopBar } from "./views/top-bar";
import { viewsOf } from "./views/views";

export function App(): JSX.Element {
  const workbench = useNewWorkbench();
  const { linkProblem } = workbench;
  const views = viewsOf(workbench.process);
  const { value, View } = views.find(({ value }) => value === workbench.view) ?? views[0];
  return (
    <WorkbenchContext.Provider value={workbench}>
      <TopBar views={views} view={value} />
      {linkProblem && (
        <p class="banner" role="alert">
          This link has a fault in <code>{linkProblem.field}</code>. {linkProblem.message} The
          results below are not for its case.
        </p>
      )}
      <View key={workbench.process.key} />
    </WorkbenchContext.Provider>
  );
}
