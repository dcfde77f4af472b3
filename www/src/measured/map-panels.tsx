import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useJob } from "../engine/client";
import { DropDown } from "../form/drop-down";
import { DrawnPanel } from "../plots/drawn-panel";
import type { Place } from "../plots/gestures";
import { LINES, type Line, LineHandles, SURFACE_VIEWS } from "../plots/line-handles";
import { useOrbit } from "../plots/use-orbit";
import { useWorkbench } from "../state/workbench";
import { useMeasurementSession } from "./session";

interface Props {
  map: Uint8Array | undefined;
  relief: Uint8Array;
  busy: boolean;
}

/** A measured map, flat or in 3D, and the profile along a line on it. */
export function MapPanels({ map, relief, busy }: Props): JSX.Element {
  const { units } = useWorkbench();
  const { source, options } = useMeasurementSession();
  const [view, setView] = useState<"map" | "relief">("map");
  const [line, setLine] = useState<Line>(LINES.along);
  const orbit = useOrbit(-0.5, 0.65);
  const profile = useJob(
    "line",
    source && !busy ? [source, options, line as Place[], units] : undefined,
  );
  const isMap = view === "map";
  return (
    <>
      <DrawnPanel
        title="Surface"
        figure={isMap ? map : relief}
        busy={busy}
        orbit={isMap ? undefined : orbit}
        reads={isMap}
        wide
        tall
        tools={
          <DropDown
            label="View of the surface"
            options={SURFACE_VIEWS}
            value={view}
            onChange={setView}
          />
        }
      >
        {isMap && <LineHandles line={line} onChange={setLine} />}
      </DrawnPanel>
      <DrawnPanel title="Profile" figure={profile.value} busy={busy || profile.busy} />
    </>
  );
}
