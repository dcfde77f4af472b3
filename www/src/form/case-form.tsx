import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useWorkbench } from "../state/workbench";
import { Controls, More } from "./controls";
import { fieldOf } from "./entry";
import { Sketch } from "./sketch";

export function CaseForm(): JSX.Element {
  const { process, draft } = useWorkbench();
  const [touched, setTouched] = useState<string>();
  // A tool path sets the shift, and its entry is the way to change it.
  const main = process.main.map((paths) =>
    draft.path && paths.includes("shift_ratio") ? "path.entry_mm" : paths,
  );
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
