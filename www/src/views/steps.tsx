import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Segments } from "../form/segments";
import { useWorkbench } from "../state/workbench";

interface Step {
  value: string;
  label: string;
  Step: () => JSX.Element;
}

interface Props {
  steps: readonly [Step, ...Step[]];
  /** Each new object moves to its step. */
  jump?: { to: string };
  /** A button that takes all that the view added out of the case. */
  removal?: { label: string; question: string; paths: string[] };
}

/** A view that is a row of steps. */
export function Steps({ steps, removal, jump }: Props): JSX.Element {
  const { edit, step, setStep } = useWorkbench();
  const followed = useRef<object | undefined>(undefined);
  useEffect(() => {
    if (jump && jump !== followed.current) setStep(jump.to);
    followed.current = jump;
  });
  const { value, Step } = steps.find(({ value }) => value === step) ?? steps[0];
  const remove = (): void => {
    if (removal && confirm(removal.question)) {
      edit(removal.paths.map((path) => ({ path, value: undefined })));
    }
  };
  return (
    <>
      <nav class="steps" aria-label="Steps">
        <Segments label="Part of the view" options={steps} value={value} onChange={setStep} />
        {removal && (
          <button type="button" onClick={remove}>
            {removal.label}
          </button>
        )}
      </nav>
      <Step />
    </>
  );
}
