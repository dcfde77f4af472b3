import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { useWorkbench } from "../state/workbench";
import { fieldOf } from "./entry";
import { Sketch } from "./sketch";

/** Puts a sketch of the cut above some controls. It marks and explains the one that was touched. */
export function Sketched(props: {
  children: (onTouch: (path: string) => void) => ComponentChildren;
}): JSX.Element {
  const { process } = useWorkbench();
  const [touched, setTouched] = useState<string>();
  const help = touched && fieldOf(process, touched)?.help;
  return (
    <>
      <figure class="sketch">
        <Sketch touched={touched} />
        <figcaption>{help || "Tap an input to see it on the drawing."}</figcaption>
      </figure>
      {props.children(setTouched)}
    </>
  );
}
