import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useShown } from "../state/followed";
import { useWorkbench } from "../state/workbench";
import { Controls, More } from "./controls";
import { fieldOf, mainOf } from "./entry";
import { Sketch } from "./sketch";

export function CaseForm(): JSX.Element {
  const workbench = useWorkbench();
  const { process } = workbench;
  const main = useShown(() => mainOf(process, workbench.draft));
  const [touched, setTouched] = useState<string>();
  const help = touched && fieldOf(process, touched)?.help;
  return (
    <>
      <figure class="sketch">
        <Sketch touched={touched} />
        <figcaption>{help || "Touch an input to see it on the drawing."}</figcaption>
      </figure>
      <Controls paths={main} onTouch={setTouched} />
      <More title="More inputs" paths={process.more} onTouch={setTouched} />
    </>
  );
}
