import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Live, type Trial } from "#engine";
import { type Document, valueAt } from "../basics/document";
import { attempt, type Problem } from "../basics/problem";
import { Dialog } from "../form/dialog";
import { Fault, MEND_FIRST } from "../form/files";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { addingTrials, DIRECTIONS, type Direction, isTrace } from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { Warnings } from "./readouts";

const MEANS = [
  { value: "sa_nm", label: "Sa" },
  { value: "ra_nm", label: "Ra" },
  { value: "sq_nm", label: "Sq" },
  { value: "rq_nm", label: "Rq" },
] as const;

type Mean = (typeof MEANS)[number]["value"];

/** Starts with the measure that the target is in, if the file that is offered has it. */
function firstMean(input: Document, given: Trial | undefined): Mean {
  const offered = MEANS.map(({ value }) => value).filter((key) => !given || key in given);
  return offered.find((key) => valueAt(input, `target.${key}`)) ?? offered[0] ?? "sa_nm";
}

/** Enter in the first box only confirms the Sa, so that the trial is not added before its Sz. */
function goOnToSz(event: KeyboardEvent): void {
  const [sa, sz] = (event.currentTarget as Element).querySelectorAll<HTMLElement>("[type=text]");
  if (event.key !== "Enter" || event.target !== sa) return;
  event.preventDefault();
  if (sa?.getAttribute("aria-invalid") !== "true") sz?.focus();
}

/** Takes what the present cut measured, and adds it to the case's trials. */
export function TrialForm({ given, onDone }: { given?: Trial; onDone?: () => void }): JSX.Element {
  const workbench = useWorkbench();
  const [kind, setKind] = useState(() => firstMean(workbench.lastValid, given));
  const [[mean, height], setFinish] = useState([given?.[kind], given?.sz_nm ?? given?.rz_nm]);
  const [direction, setDirection] = useState<Direction>();
  const [fault, setFault] = useState<Problem | string>();
  const isLine = isTrace({ [kind]: 1 });
  const heightKey = isLine ? "rz_nm" : "sz_nm";
  const switchTo = (chosen: Mean): void => {
    setKind(chosen);
    setFinish([given?.[chosen] ?? mean, height]);
  };
  const record = (): Problem | string | undefined => {
    const { lastValid, stale, edit } = workbench;
    if (stale) return MEND_FIRST;
    if (mean === undefined) return "Type the roughness that the part measured.";
    // A file gives both means, and the one that is not shown holds while the other is untouched.
    const measured = {
      ...(given?.[kind] === mean ? given : { [kind]: mean }),
      [heightKey]: height,
      direction: isLine ? direction : undefined,
    };
    const trial = attempt(() => Live.as_trial(lastValid, measured));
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
        <div class="choice">
          <Segments label="Kind of roughness" options={MEANS} value={kind} onChange={switchTo} />
        </div>
        <LooseNumber
          path={`trials[].${kind}`}
          value={mean}
          onChange={(nm) => setFinish([nm, height])}
        />
        <LooseNumber
          path={`trials[].${heightKey}`}
          value={height}
          onChange={(nm) => setFinish([mean, nm])}
        />
        {isLine && (
          <div class="choice">
            <p>Direction of the trace</p>
            <Segments
              label="Direction of the trace"
              options={DIRECTIONS}
              value={direction}
              onChange={setDirection}
            />
          </div>
        )}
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
  given?: Trial;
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
        Sa and Sq are of an area, and Ra and Rq are of one trace. Each cut that you add is a trial,
        and Measure lists them all.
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
