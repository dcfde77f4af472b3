import type { JSX } from "preact";
import { valueAt } from "../state/document";
import { useSteady } from "../state/steady";
import { useWorkbench } from "../state/workbench";
import { type Drawing, drawingOf } from "./sketches";

/** A small drawing of the cut, on which the touched input stands out. */
export function Sketch({ touched }: { touched: string | undefined }): JSX.Element {
  const { good } = useWorkbench();
  return useSteady(
    () => drawn(drawingOf(good), touched),
    [good.process, valueAt(good, "cut.strategy"), touched],
  );
}

function drawn(drawing: Drawing, touched: string | undefined): JSX.Element {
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
