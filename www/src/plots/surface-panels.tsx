import { untracked } from "@preact/signals";
import type { JSX } from "preact";
import { useContext, useMemo, useRef, useState } from "preact/hooks";
import { type FigureRequest, Live, Picture, type SurfaceVariant, type Window } from "#engine";
import { clamp } from "../basics/clamp";
import type { Document } from "../basics/document";
import { useSelector } from "../basics/signals";
import { DropDown } from "../form/drop-down";
import { isDragging } from "../state/dragging";
import { useHolds, useWorkbench } from "../state/workbench";
import { type Place, useGestures } from "./gestures";
import { placed } from "./handle";
import { LINES, type Line, LineHandles, SURFACE_VIEWS } from "./line-handles";
import { Panel } from "./panel";
import { EnlargeContext } from "./stage";
import { useOrbit } from "./use-orbit";
import { type Plot, useCanvas, usePlot } from "./use-plot";

const DIRECTIONS = [
  { value: "along", label: "Along the feed" },
  { value: "across", label: "Across the feed" },
] as const;
const OWN_LINE = { value: "own", label: "Your line" } as const;
const WITH_PROFILE = { value: "profile", label: "Profile" } as const;

const WIDTH_UM = { least: 0.5, most: 100_000 };
const FARTHEST_UM = 1e6;

function windowShown({ frame, scales }: Plot): Window | undefined {
  // A 3D view has no frame, so its scales give the window.
  const [x, y] = frame ? [frame.x, frame.y] : (scales ?? []);
  if (!x || !y) return undefined;
  return { x_um: (x[0] + x[1]) / 2, y_um: (y[0] + y[1]) / 2, width_um: x[1] - x[0] };
}

/** Gives the window after a pan and a zoom that take the point at `from` to `to`. */
function moved(window: Window, aspect: number, from: Place, to: Place, zoom: number): Window {
  const width_um = clamp(window.width_um / zoom, WIDTH_UM.least, WIDTH_UM.most);
  const slide = (k: 0 | 1): number => (from[k] - 0.5) * window.width_um - (to[k] - 0.5) * width_um;
  return {
    x_um: clamp(window.x_um + slide(0), -FARTHEST_UM, FARTHEST_UM),
    y_um: clamp(window.y_um + slide(1) * aspect, -FARTHEST_UM, FARTHEST_UM),
    width_um,
  };
}

/** The profile first crosses the grooves of the nose, because they are the deep marks. */
function firstLine(input: Document): Line {
  return Live.grooves_run_along_feed(input) ? LINES.across : LINES.along;
}

interface ProfileProps {
  region: Pick<FigureRequest, "samples" | "window" | "variant">;
  line: Line;
  setLine: (line: Line) => void;
}

function ProfilePanel({ region, line, setLine }: ProfileProps): JSX.Element {
  const profile = usePlot(useCanvas(), { name: "profile", line, ...region });
  const direction = DIRECTIONS.find(({ value }) => LINES[value] === line);
  return (
    <Panel
      title="Profile"
      plot={profile}
      hint="Drag the ends of the line on the map."
      tools={
        <DropDown
          label="Direction of the profile"
          options={direction ? DIRECTIONS : [...DIRECTIONS, OWN_LINE]}
          value={(direction ?? OWN_LINE).value}
          onChange={(chosen) => chosen !== "own" && setLine(LINES[chosen])}
        />
      }
    />
  );
}

/**
 * Shows the surface, and the profile along a line on it. `asMachined` adds the machine's errors.
 */
export function SurfacePanels({
  asMachined,
  profile = "always",
  place,
}: {
  /** The place on the part whose surface is shown, in mm. */
  place?: [number, number];
  asMachined?: boolean;
  /** Says when the profile is shown. On the first screen it is one of the surface's views. */
  profile?: "always" | "never" | "on request";
}): JSX.Element {
  const workbench = useWorkbench();
  const { process } = workbench;
  const [wantedView, setView] = useState<"map" | "relief" | "profile">("map");
  const [wantedSurface, setSurface] = useState<SurfaceVariant>();
  // The whole part has widened grooves, so it has no profile, relief or heights to read.
  const offersWhole = useHolds("part") && profile === "on request";
  const surfaces = process.surfaces.filter(({ value }) => value !== "whole" || offersWhole);
  const chosen = (surfaces.find(({ value }) => value === wantedSurface) ?? surfaces[0])?.value;
  const isWhole = chosen === "whole";
  const view = wantedView === "relief" && !isWhole ? "relief" : "map";
  const isSmall = useContext(EnlargeContext) !== undefined;
  const hasProfile = profile === "always" || (wantedView === "profile" && !isWhole && !isSmall);
  const [window, setWindow] = useState<Window>();
  const [line, setLine] = useState(() => untracked(() => firstLine(workbench.lastValid)));
  const [probe, setProbe] = useState<Place>();
  const [camera, turning] = useOrbit(-0.5, 0.65);

  const canvas = useCanvas();
  const samples = Picture.heatmap_size(canvas.width, canvas.height, canvas.theme);
  const variant: SurfaceVariant = asMachined ? "machined" : (chosen ?? "patch");
  const shown = useRef<Plot | undefined>(undefined);
  const isDragged = isDragging.value;
  // Through a drag the window stays as it was, so that wider marks look wider.
  const held = useMemo(
    () => (isDragged ? untracked(() => shown.current && windowShown(shown.current)) : undefined),
    [isDragged],
  );
  const region = { samples, window: window ?? held, variant, place };
  const surface = usePlot(canvas, { name: view, ...region }, camera);
  shown.current = surface;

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

  const isMap = view === "map";
  const isFramed = useSelector(() => surface.frame !== undefined);
  const reading = isMap && probe && !isWhole ? surface.picture()?.read_at(...probe) : undefined;
  const hint =
    "Drag or use the arrow keys to pan; pinch, + or − to zoom; tap or Enter to read a height";
  return (
    <>
      <Panel
        title={asMachined ? "Simulated" : "Surface"}
        plot={surface}
        caption={reading}
        touch={
          isWhole ? undefined : isMap ? { ...panning, class: "pans", "aria-label": hint } : turning
        }
        tools={
          <>
            {window && (
              <button type="button" aria-label="Reset view" onClick={() => setWindow(undefined)}>
                Reset
              </button>
            )}
            {chosen && (
              <DropDown
                label="Part of the surface"
                options={surfaces}
                value={chosen}
                onChange={(part) => {
                  setSurface(part);
                  setProbe(undefined);
                  setWindow(undefined);
                }}
              />
            )}
            <DropDown
              label="View of the surface"
              options={profile === "on request" ? [...SURFACE_VIEWS, WITH_PROFILE] : SURFACE_VIEWS}
              value={isWhole ? "map" : wantedView}
              onChange={(view) => {
                setView(view);
                if (isWhole) setSurface("patch");
              }}
            />
          </>
        }
      >
        {isMap && probe && <span class="probe" style={placed(probe)} />}
        {isMap && isFramed && hasProfile && <LineHandles line={line} onChange={setLine} />}
      </Panel>
      {hasProfile && <ProfilePanel {...{ region, line, setLine }} />}
    </>
  );
}
