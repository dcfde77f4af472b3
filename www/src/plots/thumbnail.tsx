import type { JSX } from "preact";
import type { PlotName } from "#engine";
import { useCanvas, usePlot } from "./use-plot";

/** Shows a figure of the case among its inputs, without a title or tools. */
export function Thumbnail({ name }: { name: PlotName }): JSX.Element {
  const { canvas, caption, busy } = usePlot(useCanvas(), { name });
  return (
    <div class="picture" aria-busy={busy}>
      <canvas ref={canvas.ref} role="img" aria-label={caption || "Calculating…"} />
    </div>
  );
}
