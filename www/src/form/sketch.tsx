import type { JSX } from "preact";
import { valueAt } from "../basics/document";
import { useSelector } from "../basics/signals";
import { useWorkbench } from "../state/workbench";
import { type Drawing, drawingOf } from "./sketches";

export function Outlines({ drawing }: { drawing: Drawing }): JSX.Element {
  return (
    <>
      <path class="part" d={drawing.part} />
      <path class="tool" d={drawing.tool} />
      <path class="lines" d={drawing.lines} />
    </>
  );
}

/** Draws a small sketch of the cut, and highlights the input that the user touched. */
export function Sketch({ touched }: { touched: string | undefined }): JSX.Element {
  const workbench = useWorkbench();
  const isVertical = useSelector(() => valueAt(workbench.lastValid, "cut.strategy") === "vertical");
  const drawing = drawingOf(workbench.process.key, isVertical);
  return (
    <svg viewBox="0 0 296 90" role="img" aria-label="The cut, with its dimensions">
      <Outlines drawing={drawing} />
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
