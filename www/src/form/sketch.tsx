import { signal } from "@preact/signals";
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

/** The path of the input that the user touched last. */
export const touchedInput = signal<string>();

/**
 * Draws a small sketch of the cut, and marks the input that the user touched. It also explains that
 * input, if it is one of those that the sketch stands `above`.
 */
export function Sketch({ above }: { above: readonly (string | readonly string[])[] }): JSX.Element {
  const workbench = useWorkbench();
  const isVertical = useSelector(() => valueAt(workbench.lastValid, "cut.strategy") === "vertical");
  const drawing = drawingOf(workbench.process.key, isVertical);
  const touched = workbench.process.fields.find(({ path }) => path === touchedInput.value);
  return (
    <figure class="sketch">
      <svg viewBox="0 0 296 90" role="img" aria-label="The cut, with its dimensions">
        <Outlines drawing={drawing} />
        {drawing.dimensions.map(({ input, shape, name, at }) => (
          <g key={input} class={touched?.path.startsWith(input) ? "dimension marked" : "dimension"}>
            <path d={shape} />
            <text x={at[0]} y={at[1]}>
              {name}
            </text>
          </g>
        ))}
      </svg>
      <figcaption>
        {(touched && above.flat().includes(touched.path) && touched.help) ||
          "Tap an input to see it on the drawing."}
      </figcaption>
    </figure>
  );
}
