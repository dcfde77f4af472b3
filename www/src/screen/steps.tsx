import { createPortal, type JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

import { useWorkbench } from "../state/workbench";

import { Places, usePhone } from "./places";

interface Step {
  value: string;
  label: string;
  Step: () => JSX.Element;
}

interface Props {
  steps: readonly [Step, ...Step[]];
  /** Moves to a step whenever this is a new object, so that the same step can be asked for twice. */
  jump?: { to: string };
  /** Describes a button that takes everything that this view added out of the case. */
  removal?: { label: string; question: string; paths: string[]; onDone?: () => void };
}

/** Shows a view as a row of steps, one of which is open. */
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
      removal.onDone?.();
    }
  };
  const isPhone = usePhone();
  const [bar, setBar] = useState<Element | null>(null);
  useLayoutEffect(() => setBar(document.getElementById("steps-on-a-phone")), []);
  const nav = (
    <nav aria-label="Steps">
      <Places label="Part of the view" options={steps} value={value} onChange={setStep} />
    </nav>
  );
  return (
    <>
      <div class="steps">
        {isPhone ? bar && createPortal(nav, bar) : nav}
        {removal && (
          <button type="button" onClick={remove}>
            {removal.label}
          </button>
        )}
      </div>
      <Step />
    </>
  );
}
