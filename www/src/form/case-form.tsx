import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useWorkbench } from "../state/workbench";
import { Controls, More } from "./controls";
import { fieldOf, mainOf } from "./entry";
import { Sketch } from "./sketch";

export function CaseForm(): JSX.Element {
  const { process, draft } = useWorkbench();
  const [touched, setTouched] = useState<string>();
  const help = touched && fieldOf(process, touched)?.help;
  return (
    <>
      <figure class="sketch">
        <Sketch touched={touched} />
        <figcaption>{help || "Touch an input to see it on the drawing."}</figcaption>
      </figure>
      <Controls paths={mainOf(process, draft)} onTouch={setTouched} />
      <More title="More inputs" paths={process.more} onTouch={setTouched} />
    </>
  );
}
