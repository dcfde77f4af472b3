import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Page } from "#cusplab";
import { entryOf, fieldOf, pathInUse } from "../form/entry";
import { Segments } from "../form/segments";
import { useShown } from "../state/followed";
import { useWorkbench } from "../state/workbench";
import { AIMING, clamp, type Place, useGestures } from "./gestures";
import { Panel } from "./panel";
import { useCanvas, usePlot } from "./use-plot";

export function CurvePanel({ title = "Roughness against" }: { title?: string }): JSX.Element {
  const workbench = useWorkbench();
  const { process, units, edit } = workbench;
  const [chosen, setChosen] = useState("0");
  const [range, holdRange] = useState<[number, number]>();
  const paths = useShown(() =>
    process.sweeps.map((paths) => pathInUse(workbench.good, paths) ?? (paths[0] as string)),
  );
  const against = paths[Number(chosen)] ?? (paths[0] as string);
  const plot = usePlot(useCanvas(), { name: "curve", against, range });

  const setFrom = ([x]: Place): void => {
    const value = plot.picture()?.x_at(clamp(x, 0.01, 1));
    const entry = entryOf(process, against, units);
    if (value) edit(Page.settled(workbench.good, entry, entry.tidy(value)));
  };
  const handlers = useGestures({
    aims: true,
    onTap: setFrom,
    onMove: (_, to) => {
      holdRange((held) => held ?? plot.frame?.x);
      setFrom(to);
    },
    onEnd: () => holdRange(undefined),
  });
  const options = paths.map((path, index) => ({
    value: String(index),
    label: fieldOf(process, path).label.split(" ")[0] as string,
  }));
  return (
    <Panel
      title={title}
      plot={plot}
      hint="Tap to set."
      touch={{ ...handlers, class: "picks", "aria-label": `Tap to set the value, ${AIMING}` }}
      tools={
        <Segments label="Input to vary" options={options} value={chosen} onChange={setChosen} />
      }
    />
  );
}
