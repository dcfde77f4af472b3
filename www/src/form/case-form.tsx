import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useWorkbench } from "../state/workbench";
import { Control } from "./control";
import { fieldOf } from "./entry";
import { Sketch } from "./sketch";

export function CaseForm(): JSX.Element {
  const { process, problem, opened } = useWorkbench();
  const [touched, setTouched] = useState<string>();
  const more = useRef<HTMLDetailsElement>(null);
  const hidesProblem = process.more.some((paths) => paths.includes(problem?.field ?? ""));
  useEffect(() => {
    if (hidesProblem && more.current) more.current.open = true;
  }, [hidesProblem]);
  const controls = (list: string[][]): JSX.Element[] =>
    list.map((paths) => <Control key={`${opened} ${paths}`} paths={paths} onTouch={setTouched} />);
  const help = touched && fieldOf(process, touched)?.help;
  return (
    <section class="inputs card" aria-label="Tool and cut">
      <figure class="sketch">
        <Sketch touched={touched} />
        <figcaption>{help || "Touch an input to see it on the drawing."}</figcaption>
      </figure>
      <div class="controls">{controls(process.main)}</div>
      <details ref={more}>
        <summary>More inputs</summary>
        <div class="controls">{controls(process.more)}</div>
      </details>
    </section>
  );
}
