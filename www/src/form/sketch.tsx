import type { JSX } from "preact";
import { valueAt } from "../state/document";
import { useShown } from "../state/followed";
import { useWorkbench } from "../state/workbench";
import { drawingOf } from "./sketches";

/** A small drawing of the cut, on which the touched input stands out. */
export function Sketch({ touched }: { touched: string | undefined }): JSX.Element {
  const workbench = useWorkbench();
  const isVertical = useShown(() => valueAt(workbench.good, "cut.strategy") === "vertical");
  const drawing = drawingOf(workbench.process.key, isVertical);
  return (
    <svg viewBox="0 0 296 90" role="img" aria-label="The cut, with its dimensions">
      <path class="part" d={drawing.part} />
      <path class="tool" d={drawing.tool} />
      <path class="lines" d={drawing.lines} />
      {drawing.dimensions.map(({ input, shape, name, at }) => (
        <g key={input} class={touched?.startsWith(input) ? "dimension marked" : "dimension"}>
          <path d={shape} />
          <text x={at[0]} y={at[1]}>
            {name}
          </text>
        </g>
      ))}
    </svg>
  );
}
