import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Camera, ChipView } from "#engine";
import { DropDown } from "../form/drop-down";
import { useWorkbench } from "../state/workbench";
import { Panel } from "./panel";
import { useOrbit } from "./use-orbit";
import { useCanvas, usePlot } from "./use-plot";

/** Shows the chip. With `probe` it shows that of the probing cut, whose thickness has a panel of its own. */
export function ChipPanel({
  probe,
  title = "Chip",
  place,
  firstCamera,
}: {
  /** The side from which the chip is seen at first. Without it, the process's first view is shown. */
  firstCamera?: Camera["view"];
  probe?: boolean;
  title?: string;
  /** The place on the part whose chip is shown, in mm. */
  place?: [number, number];
}): JSX.Element {
  const views = useWorkbench().process.chip_views;
  const [chosen, choose] = useState(
    firstCamera ? views.findIndex(({ camera }) => camera?.view === firstCamera) : 0,
  );
  const view = views[chosen] as ChipView;
  const [turned, touch] = useOrbit(0.2, 0.7);
  const name = probe && view.plot === "chip" ? "probe_chip" : view.plot;
  const plot = usePlot(useCanvas(), { name, place }, view.camera ?? turned);
  const options = views.flatMap(({ label, plot }, k) =>
    probe && plot !== "chip" ? [] : [{ value: String(k), label }],
  );
  return (
    <Panel
      title={title}
      plot={plot}
      touch={view.plot === "chip" && !view.camera ? touch : undefined}
      tools={
        <DropDown
          label={`View of the ${title.toLowerCase()}`}
          options={options}
          value={String(chosen)}
          onChange={(k) => choose(Number(k))}
        />
      }
    />
  );
}
