import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { entryOf } from "../form/entry";
import { Handle } from "../plots/handle";
import { Panel } from "../plots/panel";
import { useCanvas, usePlot } from "../plots/use-plot";
import { useWorkbench } from "../state/workbench";
import { ridgesOf } from "./readings";

/** The virtual cutting edge, on which notches can be dragged. */
export function EdgePanel(): JSX.Element {
  const { lastValid, process, units, stale, edit } = useWorkbench();
  const [range, holdRange] = useState<[number, number]>();
  const plot = usePlot(useCanvas(), { name: "edge", range });
  const gaps = ridgesOf(lastValid).map((ridge) => Number(ridge.distance_um));

  // Each distance counts from the ridge before, so the next one takes up the change.
  const move = (index: number, fraction: number): void => {
    const place = plot.picture()?.x_at(fraction);
    const [own, next] = gaps.slice(index);
    if (place === undefined || own === undefined || stale) return;
    const path = (k: number): string => `fractures[${k}].distance_um`;
    const before = gaps.slice(0, index).reduce((sum, gap) => sum + gap, 0);
    const gap = entryOf(process, path(index), units).tidy(place - before);
    const rest = next === undefined ? [] : [Number((own + next - gap).toPrecision(12))];
    edit([gap, ...rest].map((value, k) => ({ path: path(index + k), value })));
  };
  return (
    <Panel title="Cutting edge" plot={plot} wide>
      {plot
        .picture()
        ?.handles()
        .map((at, index) => (
          <Handle
            key={index}
            label={`Notch ${index + 1}`}
            at={at}
            onMove={([x]) => move(index, x)}
            onHold={(held) => holdRange(held ? plot.frame?.x : undefined)}
          />
        ))}
    </Panel>
  );
}
