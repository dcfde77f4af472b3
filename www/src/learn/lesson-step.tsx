import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ReadoutKey, Report } from "#engine";
import { changed, type Document, isSameCase } from "../basics/document";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { Screen, useReport } from "../screen/screen";
import { CaseEditor } from "../state/editor";
import { lessonCase } from "../state/lesson-case";
import { amend, openCase, openJob } from "../state/open-job";
import { processOf } from "../state/processes";
import { useWorkbench, WorkbenchContext } from "../state/workbench";
import type { Lesson } from "./lessons";

function reading(report: Report | undefined, key: ReadoutKey): string {
  const readouts = report
    ? [...report.headline, ...report.further, ...report.groups.flatMap(({ readouts }) => readouts)]
    : [];
  const readout = readouts.find((readout) => readout.key === key);
  if (!readout) return "none";
  return [readout.value, readout.symbol, readout.note && `(${readout.note})`]
    .filter(Boolean)
    .join("\u00a0");
}

interface Props {
  lesson: Lesson;
  start: Document;
  guess: number | undefined;
  onGuess: (guess: number | undefined) => void;
  onKeep: (input: Document) => void;
}

function Outcome({ lesson, start, guess, onGuess, onKeep }: Props): JSX.Element {
  const { lastValid, units, stale } = useWorkbench();
  const before = useJob("report", [start, lesson.topic, units]);
  const after = useJob("report", [changed(start, lesson.change), lesson.topic, units]);
  const verdict = useRef<HTMLParagraphElement>(null);
  // The button that the user tapped is gone, so the verdict takes the focus.
  useEffect(() => verdict.current?.focus({ preventScroll: true }), []);
  const { name, key, keyAfter = key } = lesson.watched;
  const isRight = guess === lesson.right;
  return (
    <>
      <p
        class="verdict"
        data-right={isRight}
        tabIndex={-1}
        ref={verdict}
        aria-busy={before.busy || after.busy}
      >
        <strong>{isRight ? "Right." : "No."}</strong> {lesson.guesses[lesson.right]}.<br />
        {after.value &&
          `${name}: ${reading(before.value, key)} → ${reading(after.value, keyAfter)}`}
      </p>
      <p>{lesson.why}</p>
      <p class="guide">{lesson.next}</p>
      <Controls paths={lesson.controls} />
      <div class="buttons">
        <button type="button" onClick={() => onGuess(undefined)}>
          Start again
        </button>
        <button type="button" disabled={stale} onClick={() => onKeep(lastValid)}>
          Open in the calculator
        </button>
      </div>
    </>
  );
}

function LessonScreen(props: Props): JSX.Element {
  const { lesson, guess, onGuess } = props;
  const { process } = useWorkbench();
  const isAsking = guess === undefined;
  const inputs = (
    <div class="lesson">
      <h2>{lesson.title}</h2>
      {isAsking && <p>{lesson.scene}</p>}
      <p>
        <strong>{lesson.question}</strong>
      </p>
      {isAsking ? (
        <fieldset class="menu" aria-label="Your prediction">
          {lesson.guesses.map((words, index) => (
            <button key={words} type="button" onClick={() => onGuess(index)}>
              {words}
            </button>
          ))}
        </fieldset>
      ) : (
        <Outcome {...props} />
      )}
    </div>
  );
  return (
    <Screen report={useReport(lesson.topic)} basis={process.basis} inputs={inputs} unpinned bare>
      <lesson.Pictures isAnswered={!isAsking} />
    </Screen>
  );
}

/** Asks for a prediction, then makes the change. It leaves the user's own case alone. */
export function LessonStep({ lesson }: { lesson: Lesson }): JSX.Element {
  const workbench = useWorkbench();
  const { start } = lesson;
  const [editor] = useState(() => {
    const editor = new CaseEditor();
    editor.open(start);
    return editor;
  });
  const state = editor.state();
  const [guess, setGuess] = useState<number>();
  const onGuess = (guess: number | undefined): void => {
    setGuess(guess);
    editor.open(guess === undefined ? start : changed(start, lesson.change));
  };
  const onKeep = (input: Document): void =>
    batch(() => {
      openCase(`Lesson: ${lesson.label}`, input);
      // What the user changed in the lesson is an edit, so the job joins the list at once.
      if (!isSameCase(input, changed(start, lesson.change))) amend(openJob.peek(), {});
      workbench.setView("cut");
    });
  const process = processOf(start);
  // The pictures share their axes with the other case from the start, so that the change shows.
  const pinned = useMemo(
    () => (guess === undefined ? changed(start, lesson.change) : start),
    [guess, start, lesson],
  );
  useEffect(() => {
    lessonCase.value = { lastValid: state.lastValid, process };
    return () => {
      lessonCase.value = undefined;
    };
  }, [state.lastValid, process]);
  return (
    <WorkbenchContext.Provider value={{ ...workbench, ...state, process, pinned }}>
      <LessonScreen {...{ lesson, start, guess, onGuess, onKeep }} />
    </WorkbenchContext.Provider>
  );
}
