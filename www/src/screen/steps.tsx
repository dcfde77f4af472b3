import type { JSX } from "preact";
import { useWorkbench } from "../state/workbench";
import { Places } from "./places";

export interface Step {
  /** Links hold this value, so it must not change. */
  value: string;
  label: string;
  Step: () => JSX.Element;
  /** Shows a button beside the steps, such as one that takes the part out of the job. */
  Extra?: () => JSX.Element | false;
}

export type StepList = readonly [Step, ...Step[]];

/** Offers to take some inputs out of the case, after a question. */
export function Removal(props: {
  label: string;
  question: string;
  paths: string[];
  onDone?: () => void;
}): JSX.Element {
  const { edit } = useWorkbench();
  const remove = (): void => {
    if (!confirm(props.question)) return;
    edit(props.paths.map((path) => ({ path, value: undefined })));
    props.onDone?.();
  };
  return (
    <button type="button" class="link" onClick={remove}>
      {props.label}
    </button>
  );
}

/** Shows a view as a row of steps, one of which is open. A view with one step has no row. */
export function Steps({ steps }: { steps: StepList }): JSX.Element {
  const { step, setStep } = useWorkbench();
  const { value, Step, Extra } = steps.find(({ value }) => value === step) ?? steps[0];
  return (
    <>
      {steps.length > 1 && (
        <nav class="steps" aria-label="Steps">
          <Places label="Step of this view" options={steps} value={value} onChange={setStep} />
          {Extra && <Extra />}
        </nav>
      )}
      <Step />
    </>
  );
}
