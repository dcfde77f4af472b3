import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useLongJob } from "../engine/long-job";
import { Fault, FileButton } from "../form/files";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { useWorkbench } from "../state/workbench";
import { useBench } from "./bench";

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

/** What a file lacks: the question that is open, and the answers so far, which can be changed. */
function Questions(): JSX.Element {
  const { source, pending, problem, supply } = useBench();
  const given = (pending ?? source)?.options ?? {};
  const [spacing, setSpacing] = useState({ dx_um: given.dx_um, dy_um: given.dy_um });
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
      {isAsked("dx_um") && (
        <div class="controls">
          {(["dx_um", "dy_um"] as const).map((path) => (
            <LooseNumber
              key={path}
              path={path}
              value={spacing[path]}
              onChange={(um) => setSpacing({ ...spacing, [path]: um })}
            />
          ))}
          <button type="button" disabled={!spacing.dx_um} onClick={() => supply(spacing)}>
            Use this spacing
          </button>
        </div>
      )}
    </>
  );
}

export function Opener(): JSX.Element {
  const { good } = useWorkbench();
  const { source, pending, problem, reading, take, drop } = useBench();
  const example = useLongJob("exampleSurface");
  const tryExample = (): void =>
    example.start([good], (bytes) =>
      take("A synthetic example of this case", new Blob([bytes as BlobPart])),
    );
  return (
    <div aria-busy={reading || example.progress !== undefined}>
      <div class="buttons">
        <FileButton label="Open a file" onFiles={([file]) => take(file.name, file)} />
        <button type="button" onClick={tryExample}>
          Try an example
        </button>
      </div>
      <Fault message={example.problem?.message} />
      {pending && (
        <div class="question">
          <p role="alert">
            {pending.name}: {problem?.message ?? "reading…"}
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
