import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { inUnits } from "../basics/problem";
import { type LongJob, useLongJob } from "../engine/long-job";
import { Fault, FileButton } from "../form/files";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { NextStep } from "../screen/next-step";
import { useWorkbench } from "../state/workbench";
import type { ExampleKind } from "../worker/measured-jobs";
import { isMadeUp, useMeasurementSession } from "./session";

const UNITS = [
  { value: "nm", label: "nm" },
  { value: "um", label: "µm" },
  { value: "mm", label: "mm" },
  { value: "m", label: "m" },
  { value: "uin", label: "µin" },
  { value: "in", label: "in" },
];
const LAYOUTS = [
  { value: "profile", label: "Profile" },
  { value: "xyz", label: "x, y, z" },
  { value: "matrix", label: "Matrix" },
];
const CHOICES = [
  { key: "layout", label: "Layout", options: LAYOUTS },
  { key: "z_unit", label: "Unit of the heights", options: UNITS },
  { key: "xy_unit", label: "Unit of the distances", options: UNITS },
] as const;

const NUMBERS = [
  { paths: ["skip_lines"], label: "Skip these lines" },
  { paths: ["curve"], label: "Read this profile" },
  { paths: ["dx_um", "dy_um"], label: "Use this spacing" },
] as const;

/**
 * Asks for what a file does not state. Earlier answers stay on show, so that the user can change
 * them.
 */
function Questions(): JSX.Element {
  const { source, pending, problem, supply } = useMeasurementSession();
  const { stale } = useWorkbench();
  const given = (pending ?? source)?.options ?? {};
  const [typed, setTyped] = useState(given);
  const isAsked = (key: keyof typeof given): boolean => problem?.field === key || key in given;
  return (
    <>
      {CHOICES.filter(({ key }) => isAsked(key)).map(({ key, label, options }) => (
        <div key={key}>
          <p class="note">{label}</p>
          <Segments
            {...{ label, options }}
            value={given[key]}
            onChange={(value) => supply({ [key]: value })}
          />
        </div>
      ))}
      {NUMBERS.filter(({ paths }) => isAsked(paths[0])).map(({ paths, label }) => (
        <div key={label} class="controls">
          {paths.map((path) => (
            <LooseNumber
              key={path}
              path={path}
              value={typed[path]}
              onChange={(value) => setTyped({ ...typed, [path]: value })}
            />
          ))}
          <button
            type="button"
            disabled={stale}
            onClick={() => supply(Object.fromEntries(paths.map((path) => [path, typed[path]])))}
          >
            {label}
          </button>
        </div>
      ))}
    </>
  );
}

function useExample(kind: ExampleKind): [LongJob<"exampleSurface">, () => void] {
  const [workbench, { take }, job] = [
    useWorkbench(),
    useMeasurementSession(),
    useLongJob("exampleSurface"),
  ];
  const subject = kind === "marks" ? workbench.process.label.toLowerCase() : "an optic";
  const start = (): void =>
    job.start([workbench.lastValid, kind], (bytes) =>
      take(`A made-up example of ${subject}`, new Blob([bytes as BlobPart]), true),
    );
  return [job, start];
}

const OFFERS: Record<ExampleKind, string> = {
  marks: "Open a measurement to get its Ra or Sa, and to find why it is as rough as it is.",
  optic: "Open an interferometer's map or a stylus trace, and hold it against the drawing.",
  correction: "Open a measurement of the part, and take its error out of the program.",
};

/** Offers the example in place of the pictures, until a file is open. */
export function NoFileYet({ kind = "marks" }: { kind?: ExampleKind }): JSX.Element | undefined {
  const { source, pending } = useMeasurementSession();
  const [job, start] = useExample(kind);
  if (source || pending) return;
  return (
    <NextStep
      label="See it on a made-up part"
      onClick={job.progress === undefined ? start : undefined}
    >
      <span aria-busy={job.progress !== undefined}>{OFFERS[kind]}</span>
    </NextStep>
  );
}

/** Takes pasted heights. A tablet has no other way to paste, and the view takes the text first. */
export function PasteBox({ label }: { label: string }): JSX.Element {
  return <textarea aria-label={label} placeholder="Or paste heights here" rows={2} value="" />;
}

export function Opener({ kind = "marks" }: { kind?: ExampleKind }): JSX.Element {
  const { units } = useWorkbench();
  const { source, pending, problem, reading, take, drop } = useMeasurementSession();
  const [example, tryExample] = useExample(kind);
  return (
    <div aria-busy={reading || example.progress !== undefined}>
      <div class="buttons">
        <FileButton label="Open a file" onFiles={([file]) => take(file.name, file)} />
        {(!source || isMadeUp(source)) && (
          <button type="button" onClick={tryExample}>
            Try an example
          </button>
        )}
      </div>
      <Fault problem={example.problem} />
      {pending && (
        <div class="question">
          <p role="alert">
            {pending.name}: {problem ? inUnits(problem, units) : "reading…"}
          </p>
          <Questions key={pending.id} />
          <div class="buttons">
            <button type="button" onClick={drop}>
              Cancel
            </button>
          </div>
        </div>
      )}
      {source && <p class="guide">Open: {source.name}</p>}
      {source && !pending && <Questions key={source.id} />}
    </div>
  );
}
