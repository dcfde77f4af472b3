import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { type Description, Live } from "#engine";
import { attempt, type Problem } from "../engine/jobs";
import { type Change, type Document, numberAt } from "../state/document";
import { useSelector } from "../state/signals";
import { useWorkbench } from "../state/workbench";
import { More } from "./controls";
import { Fault } from "./files";

const NOSE = "tool.nose_radius_mm";
const EDGE_PATHS = ["tool.flat_um", "tool.lead_deg", "tool.trail_deg"] as const;
const [FLAT, LEAD, TRAIL] = EDGE_PATHS;
// A tip that is sharper than this, in mm, is taken for a V's.
const SHARP = 0.005;

/** Each starts from a usual tool of its kind. */
const SHAPES = [
  { label: "Round", outline: "M6 2V10a16 16 0 0 0 32 0V2", values: [] },
  { label: "Flat", outline: "M2 2L11 24q1 2 3 2H30q2 0 3 -2L42 2", values: [200, 45, 45] },
  { label: "V", outline: "M2 2L22 26L42 2", values: [undefined, 45, 45] },
  { label: "Insert", outline: "M0 6L30 25q6 3 6 -4L35 2", values: [undefined, 93, 32] },
] as const;
type Shape = (typeof SHAPES)[number];

export function hasEdgeShape(process: Description): boolean {
  return process.fields.some(({ path }) => path === FLAT);
}

function shapeOf(document: Document): Shape["label"] {
  if (numberAt(document, FLAT)) return "Flat";
  if ((numberAt(document, LEAD) ?? numberAt(document, TRAIL)) === undefined) return "Round";
  if ((numberAt(document, NOSE) ?? 1) < SHARP) return "V";
  return numberAt(document, LEAD) === numberAt(document, TRAIL) ? "Round" : "Insert";
}

function changesFor({ label, values }: Shape, nose: number): Change[] {
  const changes: Change[] = EDGE_PATHS.map((path, k) => ({ path, value: values[k] }));
  if (label === "V") return [...changes, { path: NOSE, value: 0.0001 }];
  return nose < SHARP && label !== "Flat" ? [...changes, { path: NOSE, value: 0.8 }] : changes;
}

function InsertCode(): JSX.Element {
  const { edit } = useWorkbench();
  const [code, setCode] = useState("");
  const [outcome, setOutcome] = useState<{ problem?: Problem }>();
  const read = (event: Event): void => {
    event.preventDefault();
    const found = attempt(() => Live.insert(code));
    if ("value" in found) edit(found.value as Change[]);
    setOutcome("problem" in found ? found : {});
  };
  return (
    <form onSubmit={read}>
      <div class="buttons">
        <input
          type="text"
          aria-label="Insert code"
          placeholder="DCMT 11T304"
          size={12}
          autocapitalize="characters"
          maxLength={40}
          value={code}
          onInput={(event) => setCode(event.currentTarget.value)}
        />
        <button type="submit">Read the code</button>
      </div>
      <Fault problem={outcome?.problem} />
      {outcome && !outcome.problem && (
        <p class="note">
          The code gives the nose and the corner's angle. Set the flanks to suit your holder.
        </p>
      )}
    </form>
  );
}

/** The outline of the cutting edge, chosen by picture. */
export function EdgeShape({ onTouch }: { onTouch: (path: string) => void }): JSX.Element {
  const workbench = useWorkbench();
  const name = useId();
  const chosen = useSelector(() => shapeOf(workbench.draft));
  const choose = (shape: Shape): void =>
    workbench.edit(changesFor(shape, numberAt(workbench.draft, NOSE) ?? 0));
  return (
    <More title={`Edge shape: ${chosen}`} paths={EDGE_PATHS} onTouch={onTouch}>
      <div class="segments shapes" role="radiogroup" aria-label="Edge shape">
        {SHAPES.map((shape) => (
          <label key={shape.label}>
            <input
              type="radio"
              name={name}
              checked={shape.label === chosen}
              onChange={() => choose(shape)}
            />
            <span>
              <svg viewBox="0 0 44 28" aria-hidden="true">
                <path d={shape.outline} />
              </svg>
              {shape.label}
            </span>
          </label>
        ))}
      </div>
      <InsertCode />
      <div class="buttons">
        <button type="button" onClick={() => workbench.setView("nose")}>
          Use a measured outline
        </button>
      </div>
    </More>
  );
}
