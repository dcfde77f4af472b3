import type { JSX } from "preact";
import { Live, type Part, type Side, type XyTerm } from "#engine";
import {
  type Change,
  changed,
  type Document,
  type Json,
  numberAt,
  valueAt,
} from "../basics/document";
import { attempt } from "../basics/problem";
import { useLasting } from "../state/lasting";
import { say } from "../state/said";
import { useWorkbench } from "../state/workbench";
import { CaseNumber } from "./case-number";
import { Controls } from "./controls";
import { entryOf, fieldOf } from "./entry";
import { Fault } from "./files";
import { Fold } from "./fold";
import { inWords } from "./number-box";
import { Segments } from "./segments";

const SIDES = [
  { value: "flat", label: "Flat" },
  { value: "convex", label: "Convex" },
  { value: "concave", label: "Concave" },
] as const;
const EVEN_TERMS = Array.from({ length: 10 }, (_, k) => `A${2 * k + 2}`);
const SHAPE_KEYS = ["radius_mm", "conic", "even", "xy", "rotation_deg"];
const POWERS = Array.from({ length: 21 }, (_, power) => power);

const raised = (power: number): string =>
  [...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");

/** Gives a case's part with the signs of its drawing. */
function drawingOf(input: Document): Document {
  const part = (input.part ?? {}) as Document;
  return changed(part, Live.as_drawn(part));
}

/**
 * Changes the drawing, and makes the case's part from it. Only the choice of convex or
 * concave gives a `side`. A change that comes from a number's box names that `field`.
 */
type Redraw = (
  changes: (drawing: Document) => Change[],
  how?: { field?: string; side?: Side },
) => void;

const PLAIN_NUMBER = /^[-+−\d.,eE]+$/;

interface NumberProps {
  /** Leads from the part to the number. */
  path: string;
  label?: string;
  redraw: Redraw;
  /** Gives the changes that set the number, where one change of its own path will not do. */
  changes?: (drawing: Document, value: number | undefined) => Change[];
}

/** Shows a number of the drawing, in the digits that were typed for it. */
function DrawingNumber({ path, label, redraw, changes }: NumberProps): JSX.Element {
  const { draft, process, units } = useWorkbench();
  const [texts, setTexts] = useLasting<Record<string, string>>("drawing's digits", {});
  const inCase = `part.${path}`;
  const [field, entry] = [fieldOf(process, inCase), entryOf(process, inCase, units)];
  const given = numberAt(drawingOf(draft), path);
  const digitsOf = (value: number | undefined): string | undefined => {
    const read = attempt(() => entry.parse(texts[path] ?? ""));
    return "value" in read && read.value === value ? texts[path] : undefined;
  };
  // The zeros that fill the gaps between aspheric terms were never typed.
  const value = path.startsWith("even") ? given || (digitsOf(0) ? 0 : undefined) : given;
  const kept = (input: Document): string => inWords(entry, numberAt(drawingOf(input), path));
  const onChange = (value: number | undefined, text = ""): void => {
    redraw((drawing) => changes?.(drawing, value) ?? [{ path, value }], { field: inCase });
    setTexts((texts) => ({ ...texts, [path]: PLAIN_NUMBER.test(text.trim()) ? text.trim() : "" }));
  };
  return (
    <CaseNumber
      paths={[inCase]}
      field={{ ...field, label: label ?? field.label }}
      asTyped={digitsOf(value)}
      inWords={kept}
      {...{ entry, value, onChange }}
    />
  );
}

function XyTerms({ terms, redraw }: { terms: XyTerm[]; redraw: Redraw }): JSX.Element {
  const set = (path: string, value: Json | undefined): void => redraw(() => [{ path, value }]);
  return (
    <Fold title="XY terms, for a freeform" opensFor={terms.length > 0}>
      <p class="note">Each term adds c·xⁱ·yʲ, with lengths in mm. x runs along the tool's swing.</p>
      {terms.map((term, k) => (
        <fieldset key={k} class="xy-term" aria-label={`XY term ${k + 1}`}>
          {(["i", "j"] as const).map((key) => (
            <select
              key={key}
              aria-label={`Power of ${key === "i" ? "x" : "y"}`}
              value={term[key]}
              onChange={(event) => set(`xy[${k}].${key}`, Number(event.currentTarget.value))}
            >
              {POWERS.map((power) => (
                <option key={power} value={power}>
                  {(key === "i" ? "x" : "y") + raised(power)}
                </option>
              ))}
            </select>
          ))}
          <DrawingNumber path={`xy[${k}].c`} label="c" redraw={redraw} />
          <button
            type="button"
            aria-label="Remove this term"
            onClick={() => set(`xy[${k}]`, undefined)}
          >
            ✕
          </button>
        </fieldset>
      ))}
      <div class="buttons">
        <button type="button" onClick={() => set(`xy[${terms.length}]`, { i: 2, j: 0, c: 0 })}>
          Add a term
        </button>
      </div>
      {terms.length > 0 && <Controls paths={["part.rotation_deg"]} />}
    </Fold>
  );
}

const settingEven =
  (k: number): NumberProps["changes"] =>
  ({ even }, a) => {
    const terms = EVEN_TERMS.map(
      (_, other) => (other === k ? a : (even as Part["even"])?.[other]) ?? 0,
    );
    return [{ path: "even", value: terms }];
  };

/**
 * The user types the numbers with the drawing's signs. The choice of convex or concave then decides
 * whether the case takes them as typed or reversed. The form always shows them as typed.
 */
export function DrawingForm(): JSX.Element {
  const workbench = useWorkbench();
  const { draft, process, problem, edit } = workbench;
  // A part without a radius or a term has no side of its own, so the user's choice is kept here.
  const [wanted, setWanted] = useLasting<Side>("wanted side", "flat");
  const [own, drawn] = [Live.side_of(draft.part), drawingOf(draft) as Partial<Part>];
  const side = own === "flat" ? wanted : own;
  const redraw: Redraw = (changes, how) => {
    const isReversed = (): boolean => valueAt(workbench.lastValid, "part.drawn_reversed") === true;
    const wasReversed = isReversed();
    setWanted(how?.side ?? side);
    edit((input) => {
      const before = drawingOf(input);
      const drawing = changed(before, changes(before));
      const part = changed(
        drawing,
        Live.facing(drawing, how?.side ?? Live.side_after(input.part, drawing, wanted)),
      );
      return [{ path: "part", value: changed(part, Live.tidying(part)) }];
    }, how?.field);
    if (how?.field === "part.radius_mm" && (drawn.even || drawn.xy) && isReversed() !== wasReversed)
      say(`The part stays ${side}, so its terms now bend the other way. Check the sag table.`);
  };
  // Flat lies beside Convex, so a slip of the finger must not cost the whole drawing.
  const [aside, setAside] = useLasting<Document>("drawing set aside", {});
  const choose = (chosen: Side): void => {
    const shape = (from: Document): Change[] =>
      SHAPE_KEYS.map((path) => ({ path, value: from[path] }));
    if (chosen === "flat") setAside(changed({}, shape(drawingOf(workbench.lastValid))));
    redraw(() => (chosen === "flat" ? shape({}) : side === "flat" ? shape(aside) : []), {
      side: chosen,
    });
  };
  return (
    <>
      <Controls paths={["part.diameter_mm"]} />
      {draft.part && (
        <Segments label="Shape of the part" options={SIDES} value={side} onChange={choose} />
      )}
      {draft.part && side !== "flat" && (
        <div>
          <p class="note">Copy each number from the drawing, with its + or − sign.</p>
          {own === "flat" && (
            <Fault problem="Type the radius. Until you do, the part is cut flat." />
          )}
          <DrawingNumber path="radius_mm" redraw={redraw} />
          <DrawingNumber path="conic" redraw={redraw} />
          <Fold title="Aspheric terms, in mm" opensFor={Boolean(drawn.even)}>
            {EVEN_TERMS.map((label, k) => (
              <DrawingNumber
                key={label}
                path={`even[${k}]`}
                changes={settingEven(k)}
                {...{ label, redraw }}
              />
            ))}
          </Fold>
          {process.key === "fly_cut" && <XyTerms terms={drawn.xy ?? []} redraw={redraw} />}
          <Fault
            problem={["part.even", "part.xy"].includes(problem?.field ?? "") ? problem : undefined}
          />
        </div>
      )}
    </>
  );
}
