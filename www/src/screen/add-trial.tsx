import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Live } from "#engine";
import { attempt, type Problem } from "../basics/problem";
import { Dialog } from "../form/dialog";
import { Fault, MEND_FIRST } from "../form/files";
import { LooseNumber } from "../form/loose-number";
import { addingTrials } from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { Warnings } from "./readouts";

/** Sa and Sz, in nm. */
type Finish = readonly [number | undefined, number | undefined];

/** Enter in the first box only confirms the Sa, so that the trial is not added before its Sz. */
function goOnToSz(event: KeyboardEvent): void {
  const [sa, sz] = (event.currentTarget as Element).querySelectorAll<HTMLElement>("[type=text]");
  if (event.key !== "Enter" || event.target !== sa) return;
  event.preventDefault();
  if (sa?.getAttribute("aria-invalid") !== "true") sz?.focus();
}

/** Takes what the present cut measured, and adds it to the case's trials. */
export function TrialForm({ given, onDone }: { given?: Finish; onDone?: () => void }): JSX.Element {
  const workbench = useWorkbench();
  const [[sa, sz], setFinish] = useState<Finish>(given ?? [undefined, undefined]);
  const [fault, setFault] = useState<Problem | string>();
  const record = (): Problem | string | undefined => {
    const { lastValid, stale, edit } = workbench;
    if (stale) return MEND_FIRST;
    if (sa === undefined) return "Type the Sa or Ra that the part measured.";
    const trial = attempt(() => Live.as_trial(lastValid, sa, sz));
    if ("problem" in trial) return trial.problem;
    edit(addingTrials([trial.value]));
    setFinish([undefined, undefined]);
    onDone?.();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    setFault(record());
  };
  return (
    <form onSubmit={submit} onKeyDown={goOnToSz}>
      <div class="controls">
        <LooseNumber path="trials[].sa_nm" value={sa} onChange={(nm) => setFinish([nm, sz])} />
        <LooseNumber path="trials[].sz_nm" value={sz} onChange={(nm) => setFinish([sa, nm])} />
      </div>
      <div class="buttons">
        <button type="submit" class="main">
          Add this trial
        </button>
      </div>
      <Fault problem={fault !== MEND_FIRST || workbench.stale ? fault : undefined} />
    </form>
  );
}

/** Holds the finish that a measured file gave, and the warnings about it. */
interface Offered {
  given?: Finish;
  warnings?: { message: string }[];
}

export function TrialDialog({
  given,
  warnings = [],
  onClose,
}: Offered & { onClose: () => void }): JSX.Element {
  const { lastValid, process, units } = useWorkbench();
  const box = useRef<HTMLDivElement>(null);
  // Opening the dialog gives the focus to its first button, so this moves it on to the first field
  // afterwards.
  useLayoutEffect(() => box.current?.querySelector<HTMLElement>("[type=text]")?.focus(), []);
  return (
    <Dialog title="What did this cut measure?" narrow onClose={onClose}>
      <p class="guide">{`${process.label}: ${Live.cut_in_words(lastValid, units)}`}</p>
      <Warnings warnings={warnings} />
      <div ref={box}>
        <TrialForm given={given} onDone={onClose} />
      </div>
      <p class="note">
        You may type an Ra as the Sa, and an Rz as the Sz. Each cut that you add is a trial, and
        Measure lists them all.
      </p>
    </Dialog>
  );
}

export function AddTrialButton({ label, ...offered }: Offered & { label: string }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && <TrialDialog {...offered} onClose={() => setOpen(false)} />}
    </>
  );
}
