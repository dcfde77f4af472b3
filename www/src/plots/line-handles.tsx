import type { JSX } from "preact";
import type { Place } from "./gestures";
import { Handle, Rule } from "./handle";

export type Line = [Place, Place];

export const SURFACE_VIEWS = [
  { value: "map", label: "Map" },
  { value: "relief", label: "3D" },
] as const;
export const LINES: Record<"along" | "across", Line> = {
  along: [
    [0.06, 0.5],
    [0.94, 0.5],
  ],
  across: [
    [0.5, 0.08],
    [0.5, 0.92],
  ],
};
// A finger cannot place a line exactly along an axis, so one that is nearly there snaps to it.
const SNAP = 0.015;

/** The line of a profile on a map, with ends that can be dragged. */
export function LineHandles({
  line,
  onChange,
}: {
  line: Line;
  onChange: (line: Line) => void;
}): JSX.Element {
  const moveEnd = (end: 0 | 1, to: Place): void => {
    const other = line[end === 0 ? 1 : 0];
    const snap = (k: 0 | 1): number => (Math.abs(to[k] - other[k]) < SNAP ? other[k] : to[k]);
    const place: Place = [snap(0), snap(1)];
    if (String(place) !== String(other)) onChange(end === 0 ? [place, other] : [other, place]);
  };
  return (
    <>
      <Rule ends={line} />
      <Handle label="Start of the profile" at={line[0]} onMove={(to) => moveEnd(0, to)} />
      <Handle label="End of the profile" at={line[1]} onMove={(to) => moveEnd(1, to)} />
    </>
  );
}
