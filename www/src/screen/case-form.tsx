import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useSelector } from "../basics/signals";
import { Controls, More, TARGET } from "../form/controls";
import { EdgeShape, hasEdgeShape } from "../form/edge-shape";
import { fieldOf, mainOf, pathInUse } from "../form/entry";
import { Material } from "../form/material";
import { Sketch } from "../form/sketch";
import { useWorkbench } from "../state/workbench";

/** The job comes first: the finish wanted, the material, the part and the tool. Then comes the cut. */
export function CaseForm(): JSX.Element {
  const workbench = useWorkbench();
  const { process } = workbench;
  const main = useSelector(() => mainOf(process, workbench.draft));
  // An input that is set but folded away still changes the answer, so the fold's title names it.
  const inUse = useSelector(() =>
    process.more
      .flatMap((paths) => pathInUse(workbench.draft, paths) ?? [])
      .map((path) => fieldOf(process, path).label.toLowerCase())
      .join(", "),
  );
  const [touched, setTouched] = useState<string>();
  const within = (group: string): string[][] => main.filter(([path]) => path?.startsWith(group));
  const help = touched && fieldOf(process, touched)?.help;
  return (
    <>
      <figure class="sketch">
        <Sketch touched={touched} />
        <figcaption>{help || "Touch an input to see it on the drawing."}</figcaption>
      </figure>
      <div class="controls the-job">
        <Controls paths={[TARGET]} onTouch={setTouched} />
        <Material />
        <Controls paths={[...within("part."), ...within("tool.")]} onTouch={setTouched} />
      </div>
      <div class="the-cut">
        <Controls
          paths={main.filter(([path]) => !/^(target|part|tool)\./.test(path ?? ""))}
          onTouch={setTouched}
        />
      </div>
      {hasEdgeShape(process) && <EdgeShape onTouch={setTouched} />}
      <More
        title={inUse ? `More inputs, with ${inUse}` : "More inputs"}
        paths={process.more}
        onTouch={setTouched}
      />
    </>
  );
}
