import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { AIMING, type Place, useGestures } from "./gestures";
import { Handle, Outline, placed } from "./handle";
import { Panel } from "./panel";
import type { useOrbit } from "./use-orbit";
import { useCanvas, useDrawing } from "./use-plot";

interface Props {
  title: string;
  figure: Uint8Array | undefined;
  busy: boolean;
  wide?: boolean;
  tall?: boolean;
  tools?: ComponentChildren;
  /** Whether a tap on a map reads its value. */
  reads?: boolean;
  /** Gives a tap another job. `found` is what the last tap found, and replaces the caption. */
  tapping?: { does: string; onTap: (at: Place) => void; found?: string };
  /** The names of the chart's handles. */
  handles?: readonly string[];
  /** Draws the rectangle between the handles. */
  framed?: boolean;
  /** Marks the first handle with a ring that cannot be dragged. */
  ringed?: boolean;
  /** Turns a figure in 3D. */
  orbit?: ReturnType<typeof useOrbit>;
  /** Laid over the plot area. */
  children?: ComponentChildren;
  /** Gets every handle's place, as fractions of the axes and in their units. */
  onMove?: (fractions: Place[], values: Place[]) => void;
}

/** A figure that the worker has already made. */
export function DrawnPanel({
  figure,
  busy,
  handles,
  onMove,
  reads,
  tapping,
  framed,
  ringed,
  orbit,
  children,
  ...props
}: Props): JSX.Element {
  const plot = { ...useDrawing(useCanvas(), figure, orbit?.[0]), busy };
  const [probe, setProbe] = useState<Place>();
  const reading = probe && !orbit ? plot.picture()?.read_at(...probe) : undefined;
  const touch = {
    ...useGestures({ aims: true, onTap: tapping?.onTap ?? setProbe, onHover: setProbe }),
    class: "picks",
    "aria-label": `Tap to ${tapping?.does ?? "read a value"}, ${AIMING}`,
  };
  const places = plot.picture()?.handles() ?? [];
  const move = (moved: number, to: Place): void => {
    if (!plot.frame) return;
    const { x, y } = plot.frame;
    const fractions = places.map((place, k) => (k === moved ? to : place));
    const value = ([u, v]: Place): Place => [x[0] + u * (x[1] - x[0]), y[0] + v * (y[1] - y[0])];
    onMove?.(fractions, fractions.map(value));
  };
  return (
    <Panel
      {...props}
      plot={plot}
      caption={tapping?.found ?? reading}
      hint={tapping && !tapping.found ? `Tap the path to ${tapping.does}.` : undefined}
      touch={reads || tapping ? touch : orbit?.[1]}
    >
      {plot.frame && children}
      {framed && <Outline corners={places} />}
      {ringed && places[0] && <span class="probe" style={placed(places[0])} />}
      {handles?.map(
        (label, k) =>
          places[k] && (
            <Handle key={label} label={label} at={places[k]} onMove={(to) => move(k, to)} />
          ),
      )}
    </Panel>
  );
}
