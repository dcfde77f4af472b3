import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { PlotName } from "#engine";
import { DropDown } from "../form/drop-down";
import { useWorkbench } from "../state/workbench";
import { AIMING, useGestures } from "./gestures";
import { Panel, type Touch } from "./panel";
import { type Plot, useCanvas, usePlot } from "./use-plot";

/** A tap applies the chart's nearest choice to the case. */
export function usePicking(plot: Pick<Plot, "picture" | "busy">): Touch {
  const { edit, stale } = useWorkbench();
  const handlers = useGestures({
    aims: true,
    onTap: ([x, y]) => {
      const edits = plot.picture()?.pick(x, y);
      if (edits && !stale && !plot.busy) edit(JSON.parse(edits));
    },
  });
  return { ...handlers, class: "picks", "aria-label": `Tap to choose, ${AIMING}` };
}

interface Props {
  title: string;
  /** One figure's name, or several to choose between. */
  figures: PlotName | readonly { value: PlotName; label: string }[];
  wide?: boolean;
  tall?: boolean;
  tappable?: boolean;
}

/** A figure of the case that needs no more than a tap. */
export function FigurePanel({ title, figures, wide, tall, tappable }: Props): JSX.Element {
  const [chosen, setChosen] = useState<PlotName>();
  const name = typeof figures === "string" ? figures : (chosen ?? figures[0]?.value ?? "map");
  const plot = usePlot(useCanvas(), { name });
  const touch = usePicking(plot);
  const tools = typeof figures !== "string" && (
    <DropDown label={`View of ${title}`} options={figures} value={name} onChange={setChosen} />
  );
  return <Panel {...{ title, plot, wide, tall, tools }} touch={tappable ? touch : undefined} />;
}
