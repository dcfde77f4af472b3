import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Controls } from "../form/controls";
import { ChipPanel } from "../plots/chip-panel";
import { FigurePanel } from "../plots/figure-panel";
import { AIMING, type Place, useGestures } from "../plots/gestures";
import { placed } from "../plots/handle";
import { Panel } from "../plots/panel";
import { SurfacePanels } from "../plots/surface-panels";
import { useCanvas, usePlot } from "../plots/use-plot";
import { TARGET } from "../state/processes";
import { useWorkbench } from "../state/workbench";
import { PartScreen } from "./part-screen";

export const FEED = ["cut.feed_mm_min", "cut.feed_um_rev"];

/** The finish over the part, and the chip and the marks at the place that was tapped. */
function Pictures({ isTurned }: { isTurned: boolean }): JSX.Element {
  const plot = usePlot(useCanvas(), { name: "part_finish" });
  const [chosen, choose] = useState<{ at: Place; place: Place }>();
  const onTap = ([u, v]: Place): void => {
    if (!plot.frame) return;
    const { x, y } = plot.frame;
    const place: Place = [x[0] + u * (x[1] - x[0]), isTurned ? 0 : y[0] + v * (y[1] - y[0])];
    choose({ at: [u, isTurned ? 0 : v], place });
  };
  const touch = {
    ...useGestures({ aims: true, onTap }),
    class: "picks",
    "aria-label": `Tap to choose a place, ${AIMING}`,
  };
  const tools = chosen && (
    <button type="button" onClick={() => choose(undefined)}>
      Roughest place
    </button>
  );
  return (
    <>
      <Panel title="Finish over the part" {...{ plot, touch, tools }}>
        {chosen && <span class="probe" style={placed(chosen.at)} />}
      </Panel>
      <SurfacePanels place={chosen?.place} profile="never" />
      <ChipPanel place={chosen?.place} />
      {isTurned && <FigurePanel title="Chip and speed" figures="part_chip" />}
    </>
  );
}

export function FinishStep(): JSX.Element {
  const { process } = useWorkbench();
  const isTurned = process.key === "turning";
  const own = isTurned ? [FEED] : ["cut.strategy", FEED, "cut.step_um", "tool.swing_radius_mm"];
  return (
    <PartScreen
      topic="part_finish"
      inputs={<Controls paths={[...own, "tool.nose_radius_mm", "cut.depth_um", TARGET]} />}
    >
      <Pictures isTurned={isTurned} />
    </PartScreen>
  );
}
