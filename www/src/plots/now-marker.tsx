import { effect, untracked } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Picture, type Report } from "#engine";
import { clamp } from "../basics/clamp";
import { numberAt } from "../basics/document";
import type { Outcome } from "../engine/client";
import { useWorkbench } from "../state/workbench";
import type { Plot } from "./use-plot";

interface Props {
  plot: Plot;
  report: Outcome<Report>;
  /** The input along the curve's x axis. */
  path: string;
}

/**
 * Marks the present cut on its curve while a slider moves. It follows the answer, which arrives
 * sooner than the picture.
 */
export function NowMarker({ plot, report, path }: Props): JSX.Element {
  const [workbench, marker] = [useWorkbench(), useRef<HTMLSpanElement>(null)];
  useLayoutEffect(
    () =>
      effect(() => {
        const { scales, isCoarse } = plot;
        const [nm, style] = [report.value?.now_nm, marker.current?.style];
        const value = untracked(() => numberAt(workbench.lastValid, path));
        if (!style) return;
        const isShown = isCoarse && scales && nm !== undefined && value !== undefined;
        style.setProperty("display", isShown ? "block" : "none");
        if (!isShown) return;
        // When the cut lies beyond the axes, the marker stays at the edge of the plot.
        const [x = 0, y = 0] = Picture.place_on(scales, value, nm).map((share) =>
          clamp(share, 0, 1),
        );
        style.setProperty("translate", `${100 * x}% ${-100 * y}%`);
      }),
    [plot, report, path, workbench],
  );
  return <span class="now" ref={marker} />;
}
