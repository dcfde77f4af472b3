import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Camera } from "#cusplab";
import { Segments } from "../form/segments";
import { useWorkbench } from "../state/workbench";
import { Panel } from "./panel";
import { useCanvas, usePlot } from "./use-plot";
import { useTurning } from "./use-turning";

const SQUARE_ON = ["top", "side", "back"] as const;

/** With `probe`, the chip of the probing cut, whose thickness has a panel of its own. */
export function ChipPanel({
  probe,
  title = "Chip",
}: {
  probe?: boolean;
  title?: string;
}): JSX.Element {
  const views = useWorkbench().process.chip_views;
  const [view, setView] = useState(views[0]?.value ?? "");
  const [turned, touch] = useTurning(0.55, 0.6);
  const side = SQUARE_ON.find((side) => side === view);
  const camera = useMemo((): Camera => (side ? { view: side } : turned), [side, turned]);
  const solid = probe ? "probe_chip" : "chip";
  const plot = usePlot(useCanvas(), { name: side || view === "turned" ? solid : view }, camera);
  return (
    <Panel
      title={title}
      plot={plot}
      touch={view === "turned" ? touch : undefined}
      tools={
        <Segments
          label={`View of the ${title.toLowerCase()}`}
          options={probe ? views.slice(0, -1) : views}
          value={view}
          onChange={setView}
        />
      }
    />
  );
}
