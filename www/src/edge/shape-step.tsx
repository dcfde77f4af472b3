import type { JSX } from "preact";
import { Controls } from "../form/controls";
import { EDGE_PATHS, EdgeShape } from "../form/edge-shape";
import { Sketch } from "../form/sketch";
import { ChipPanel } from "../plots/chip-panel";
import { FigurePanel } from "../plots/figure-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { Screen, useReport } from "../screen/screen";
import { useWorkbench } from "../state/workbench";

/** Shows all the inputs of a single-point tool, and its edge in the cut. */
export function EdgeShapeStep(): JSX.Element {
  const { process } = useWorkbench();
  const inputs = (
    <>
      <Sketch above={[...process.tool, EDGE_PATHS]} />
      <Controls paths={process.tool} />
      <h2>Edge shape</h2>
      <EdgeShape />
    </>
  );
  return (
    <Screen report={useReport("cut")} basis={process.basis} inputs={inputs}>
      <FigurePanel title="The edge in the cut" figures="outline" wide />
      <ChipPanel />
      <SurfacePanels profile="never" />
    </Screen>
  );
}
