import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ChipView } from "#engine";
import { Segments } from "../form/segments";
import { useWorkbench } from "../state/workbench";
import { Panel } from "./panel";
import { useOrbit } from "./use-orbit";
import { useCanvas, usePlot } from "./use-plot";

/** With `probe`, the chip of the probing cut, whose thickness has a panel of its own. */
export function ChipPanel({
  probe,
  title = "Chip",
  place,
  first,
}: {
  /** The label of the view to start with. */
  first?: string;
  probe?: boolean;
  title?: string;
  /** On the part, in mm. */
  place?: [number, number];
}): JSX.Element {
  const views = useWorkbench().process.chip_views;
  const [chosen, choose] = useState(first ?? views[0]?.label);
  const view = views.find(({ label }) => label === chosen) as ChipView;
  const [turned, touch] = useOrbit(0.55, 0.6);
  const name = probe && view.plot === "chip" ? "probe_chip" : view.plot;
  const plot = usePlot(useCanvas(), { name, place }, view.camera ?? turned);
  const offered = probe ? views.filter(({ plot }) => plot === "chip") : views;
  return (
    <Panel
      title={title}
      plot={plot}
      touch={view.plot === "chip" && !view.camera ? touch : undefined}
      tools={
        <Segments
          label={`View of the ${title.toLowerCase()}`}
          options={offered.map(({ label }) => ({ value: label, label }))}
          value={chosen}
          onChange={choose}
        />
      }
    />
  );
}
