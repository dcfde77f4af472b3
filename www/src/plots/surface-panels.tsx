import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type FigureRequest, Picture, type Window } from "#cusplab";
import { Segments } from "../form/segments";
import { useShown } from "../state/followed";
import { useWorkbench } from "../state/workbench";
import { clamp, type Place, useGestures } from "./gestures";
import { Handle, placed, Rule } from "./handle";
import { Panel } from "./panel";
import { type Plot, useCanvas, usePlot } from "./use-plot";
import { useTurning } from "./use-turning";

type Line = [Place, Place];

const VIEWS = [
  { value: "map", label: "Map" },
  { value: "relief", label: "3D" },
] as const;
const DIRECTIONS = [
  { value: "along", label: "Along feed" },
  { value: "across", label: "Across" },
] as const;
const LINES: Record<"along" | "across", Line> = {
  along: [
    [0.06, 0.5],
    [0.94, 0.5],
  ],
  across: [
    [0.5, 0.08],
    [0.5, 0.92],
  ],
};
const WIDTH_UM = { least: 0.5, most: 100_000 };
const FARTHEST_UM = 1e6;
// A finger cannot place a line exactly along an axis, so one that is nearly there snaps to it.
const SNAP = 0.015;

function windowShown({ frame }: Plot): Window | undefined {
  if (!frame) return undefined;
  const { x, y } = frame;
  return { x_um: (x[0] + x[1]) / 2, y_um: (y[0] + y[1]) / 2, width_um: x[1] - x[0] };
}

/** The window in which the point that was at `from` is at `to`. */
function moved(window: Window, aspect: number, from: Place, to: Place, zoom: number): Window {
  const width_um = clamp(window.width_um / zoom, WIDTH_UM.least, WIDTH_UM.most);
  const slide = (k: 0 | 1): number => (from[k] - 0.5) * window.width_um - (to[k] - 0.5) * width_um;
  return {
    x_um: clamp(window.x_um + slide(0), -FARTHEST_UM, FARTHEST_UM),
    y_um: clamp(window.y_um + slide(1) * aspect, -FARTHEST_UM, FARTHEST_UM),
    width_um,
  };
}

interface ProfileProps {
  region: Pick<FigureRequest, "samples" | "window" | "variant">;
  line: Line;
  setLine: (line: Line) => void;
}

function ProfilePanel({ region, line, setLine }: ProfileProps): JSX.Element {
  const profile = usePlot(useCanvas(), { name: "profile", line, ...region });
  return (
    <Panel
      title="Profile"
      plot={profile}
      hint="Drag its ends on the map."
      tools={
        <Segments
          label="Direction of the profile"
          options={DIRECTIONS}
          value={DIRECTIONS.find(({ value }) => LINES[value] === line)?.value}
          onChange={(direction) => setLine(LINES[direction])}
        />
      }
    />
  );
}

/** The surface, and the profile along a line on it. `asMachined` adds the machine's errors. */
export function SurfacePanels({
  asMachined,
  withoutProfile,
}: {
  asMachined?: boolean;
  withoutProfile?: boolean;
}): JSX.Element {
  const { process } = useWorkbench();
  const [view, setView] = useState<"map" | "relief">("map");
  const [chosen, setChosen] = useState(process.surfaces[0]?.value);
  const [window, setWindow] = useState<Window>();
  const [line, setLine] = useState(process.key === "fly_cut" ? LINES.across : LINES.along);
  const [probe, setProbe] = useState<Place>();
  const [camera, turning] = useTurning(-0.5, 0.65);

  const canvas = useCanvas();
  const samples = Picture.heatmap_size(canvas.width, canvas.height, canvas.theme);
  const variant = asMachined ? "machined" : (chosen ?? "");
  const region = { samples, window, variant };
  const surface = usePlot(canvas, { name: view, ...region }, camera);

  const panning = useGestures({
    zooms: true,
    onTap: setProbe,
    onHover: setProbe,
    onMove: (from, to, zoom) => {
      setProbe(undefined);
      setWindow((chosen) => {
        const start = chosen ?? windowShown(surface);
        return start && moved(start, samples[1] / samples[0], from, to, zoom);
      });
    },
  });
  const moveEnd = (end: 0 | 1, to: Place): void => {
    const other = line[end === 0 ? 1 : 0];
    const snap = (k: 0 | 1): number => (Math.abs(to[k] - other[k]) < SNAP ? other[k] : to[k]);
    const place: Place = [snap(0), snap(1)];
    if (String(place) !== String(other)) setLine(end === 0 ? [place, other] : [other, place]);
  };
  const isMap = view === "map";
  const isFramed = useShown(() => surface.frame !== undefined);
  const reading = isMap && probe ? surface.picture()?.read_at(...probe) : undefined;
  const hint =
    "Drag or use the arrow keys to pan; pinch, + or − to zoom; tap or Enter to read a height";
  return (
    <>
      <Panel
        title={asMachined ? "Simulated" : "Surface"}
        plot={surface}
        caption={reading}
        touch={isMap ? { ...panning, class: "pans", "aria-label": hint } : turning}
        tools={
          <>
            {window && (
              <button type="button" aria-label="Reset view" onClick={() => setWindow(undefined)}>
                Reset
              </button>
            )}
            {chosen && (
              <Segments
                label="Part of the surface"
                options={process.surfaces}
                value={chosen}
                onChange={(part) => {
                  setChosen(part);
                  setWindow(undefined);
                }}
              />
            )}
            <Segments label="View of the surface" options={VIEWS} value={view} onChange={setView} />
          </>
        }
      >
        {isMap && probe && <span class="probe" style={placed(probe)} />}
        {isMap && isFramed && !withoutProfile && (
          <>
            <Rule ends={line} />
            <Handle label="Start of the profile" at={line[0]} onMove={(to) => moveEnd(0, to)} />
            <Handle label="End of the profile" at={line[1]} onMove={(to) => moveEnd(1, to)} />
          </>
        )}
      </Panel>
      {!withoutProfile && <ProfilePanel {...{ region, line, setLine }} />}
    </>
  );
}
