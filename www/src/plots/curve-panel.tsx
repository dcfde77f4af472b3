import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Live, type Report } from "#engine";
import { clamp } from "../basics/clamp";
import { useSelector } from "../basics/signals";
import { type Outcome, useJob } from "../engine/client";
import { DropDown } from "../form/drop-down";
import { entryOf, fieldOf, pathInUse } from "../form/entry";
import { useWorkbench } from "../state/workbench";
import { AIMING, type Place, useGestures } from "./gestures";
import { NowMarker } from "./now-marker";
import { Panel } from "./panel";
import { useCanvas, usePlot } from "./use-plot";

export function CurvePanel({
  wide,
  report,
}: {
  /**
   * While a slider moves, this report gives the present cut's place on the curve. Without it the
   * panel asks for its own.
   */
  report?: Outcome<Report>;
  wide?: boolean;
}): JSX.Element {
  const workbench = useWorkbench();
  const { process, units, edit } = workbench;
  const [chosen, setChosen] = useState("0");

  const paths = useSelector(() =>
    process.sweeps.map((paths) => pathInUse(workbench.lastValid, paths) ?? (paths[0] as string)),
  );
  const against = paths[Number(chosen)] ?? (paths[0] as string);
  const plot = usePlot(useCanvas(), { name: "curve", against });

  const own = useJob("report", () =>
    report || !workbench.isMoving ? undefined : [workbench.lastValid, "headline", units],
  );
  const setFrom = ([x]: Place): void => {
    const value = plot.picture()?.x_at(clamp(x, 0.01, 1));
    const entry = entryOf(process, against, units);
    if (value) edit(Live.complete_edits(workbench.lastValid, entry, entry.tidy(value)));
  };
  const handlers = useGestures({
    aims: true,
    onTap: setFrom,
    edits: true,
    onMove: (_, to) => setFrom(to),
  });
  const nameOf = (path: string): string =>
    path.startsWith("cut.feed") ? "Feed" : fieldOf(process, path).label;
  const options = paths.map((path, index) => ({ value: String(index), label: nameOf(path) }));
  return (
    <Panel
      title={`Roughness against ${nameOf(against).toLowerCase()}`}
      plot={plot}
      wide={wide}
      hint={`Tap the curve to set the ${nameOf(against).toLowerCase()}.`}
      touch={{ ...handlers, class: "picks", "aria-label": `Tap to set the value, ${AIMING}` }}
      tools={
        <DropDown label="Input to vary" options={options} value={chosen} onChange={setChosen} />
      }
    >
      <NowMarker plot={plot} report={report ?? own} path={against} />
    </Panel>
  );
}
