import type { JSX } from "preact";
import { Controls, PATH_KEYS } from "../form/controls";
import { FigurePanel } from "../plots/figure-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { Groups, useReport } from "../screen/screen";
import { PlanScreen } from "./plan-screen";

const SIDES = [
  { value: "path", label: "Top" },
  { value: "path_side", label: "Side" },
] as const;

export function PathStep(): JSX.Element {
  const report = useReport("path");
  const inputs = <Controls paths={["cut.strategy", ...PATH_KEYS]} />;
  return (
    <PlanScreen report={report} inputs={inputs}>
      <FigurePanel title="Tool path" figures={SIDES} />
      <FigurePanel title="Feed rate in a pass" figures="feed_profile" />
      <SurfacePanels />
      <Groups report={report} />
    </PlanScreen>
  );
}
