import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Camera } from "#cusplab";
import { Segments } from "../form/segments";
import { Panel } from "./panel";
import { useCanvas, usePlot } from "./use-plot";
import { useTurning } from "./use-turning";

const VIEWS = [
  { value: "turned", label: "3D" },
  { value: "top", label: "Top" },
  { value: "side", label: "Side" },
  { value: "back", label: "Back" },
  { value: "thickness", label: "Thickness" },
] as const;

/** With `probe`, the chip of the probing cut, whose thickness has a panel of its own. */
export function ChipPanel({ probe }: { probe?: boolean }): JSX.Element {
  const [view, setView] = useState<(typeof VIEWS)[number]["value"]>("turned");
  const [turned, touch] = useTurning(0.55, 0.6);
  const camera = useMemo(
    (): Camera => (view === "turned" || view === "thickness" ? turned : { view }),
    [view, turned],
  );
  const plot = usePlot(
    useCanvas(),
    { name: probe ? "probe_chip" : view === "thickness" ? view : "chip" },
    camera,
  );
  return (
    <Panel
      title="Chip"
      plot={plot}
      touch={view === "turned" ? touch : undefined}
      tools={
        <Segments
          label="View of the chip"
          options={probe ? VIEWS.slice(0, -1) : VIEWS}
          value={view}
          onChange={setView}
        />
      }
    />
  );
}
