import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { Live, type Part, type Side, type XyTerm } from "#engine";
import { changed, type Document, type Json } from "../basics/document";
import { inUnits } from "../basics/problem";
import { Controls } from "../form/controls";
import { entryOf, fieldOf } from "../form/entry";
import { Fault } from "../form/files";
import { NumberBox } from "../form/number-box";
import { Segments } from "../form/segments";
import { useLasting } from "../state/lasting";
import { useWorkbench } from "../state/workbench";

const SIDES = [
  { value: "flat", label: "Flat" },
  { value: "convex", label: "Convex" },
  { value: "concave", label: "Concave" },
] as const;
const EVEN_TERMS = Array.from({ length: 10 }, (_, k) => `A${2 * k + 2}`);
const POWERS = Array.from({ length: 21 }, (_, power) => power);

const raised = (power: number): string =>
  [...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");

/** Gives the same surface, turned round if it bends the other way than `side`. */
const facing = (part: Document, side: Side): Document => changed(part, Live.facing(part, side));

interface NumberProps {
  path: string;
  label?: string;
  value: number | undefined;
  onChange: (value: number | undefined) => void;
}

function DrawingNumber({ path, label, value, onChange }: NumberProps): JSX.Element {
  const { process, units, problem, setUnreadable } = useWorkbench();
  const field = fieldOf(process, path);
  const onUnreadable = useCallback(
    (unreadable: boolean) => setUnreadable(path, unreadable),
    [path, setUnreadable],
  );
  return (
    <NumberBox
      field={{ ...field, label: label ?? field.label }}
      entry={entryOf(process, path, units)}
      problem={problem?.field === path ? inUnits(problem, units) : undefined}
      {...{ value, onChange, onUnreadable }}
    />
  );
}

function XyTerms({
  terms,
  onChange,
}: {
  terms: XyTerm[];
  onChange: (terms: XyTerm[]) => void;
}): JSX.Element {
  const set = (k: number, change: Partial<XyTerm>): void =>
    onChange(terms.map((term, other) => (other === k ? { ...term, ...change } : term)));
  return (
    <details open={terms.length > 0}>
      <summary>XY terms, for a freeform</summary>
      <p class="note">Each adds c·xⁱ·yʲ, for lengths in mm. x lies along the swing.</p>
      {terms.map((term, k) => (
        <fieldset key={k} class="xy-term" aria-label={`XY term ${k + 1}`}>
          {(["i", "j"] as const).map((key) => (
            <select
              key={key}
              aria-label={`Power of ${key === "i" ? "x" : "y"}`}
              value={term[key]}
              onChange={(event) => set(k, { [key]: Number(event.currentTarget.value) })}
            >
              {POWERS.map((power) => (
                <option key={power} value={power}>
                  {(key === "i" ? "x" : "y") + raised(power)}
                </option>
              ))}
            </select>
          ))}
          <DrawingNumber
            path={`part.xy[${k}].c`}
            label="c"
            value={term.c}
            onChange={(c) => set(k, { c: c ?? 0 })}
          />
          <button
            type="button"
            aria-label="Remove this term"
            onClick={() => onChange(terms.filter((_, other) => other !== k))}
          >
            ✕
          </button>
        </fieldset>
      ))}
      <div class="buttons">
        <button type="button" onClick={() => onChange([...terms, { i: 2, j: 0, c: 0 }])}>
          Add a term
        </button>
      </div>
      {terms.length > 0 && <Controls paths={["part.rotation_deg"]} />}
    </details>
  );
}

/**
 * The user types the numbers with the drawing's signs. The choice of convex or concave then decides
 * whether the case takes them as typed or negated.
 */
export function DrawingForm(): JSX.Element {
  const { draft, process, problem, opened, edit } = useWorkbench();
  // `asDrawn` is the side that the drawing's own signs would give.
  const [{ wanted, asDrawn }, setSigns] = useLasting<{ wanted: Side; asDrawn: Side }>(
    `${process.key} drawing's signs`,
    { wanted: "flat", asDrawn: "flat" },
  );
  const part = (draft.part ?? {}) as Document;
  const drawing = facing(part, asDrawn);
  const drawn = drawing as Partial<Part>;
  const present = Live.side_of(part);
  const side = present === "flat" ? wanted : present;
  const put = (next: Document, wanted: Side): void => {
    setSigns({ wanted, asDrawn: Live.side_of(next) });
    const faced = facing(next, wanted);
    edit([{ path: "part", value: changed(faced, Live.tidying(faced)) }]);
  };
  const set = <Key extends keyof Part>(path: Key, value: Part[Key]): void =>
    put(changed(drawing, [{ path, value: value as Json | undefined }]), side);
  const flat = changed({}, [{ path: "diameter_mm", value: part.diameter_mm }]);
  const choose = (side: Side): void => put(side === "flat" ? flat : drawing, side);
  const setEven = (k: number, a: number | undefined): void =>
    set(
      "even",
      EVEN_TERMS.map((_, other) => (other === k ? a : drawn.even?.[other]) ?? 0),
    );
  return (
    <>
      <Controls paths={["part.diameter_mm"]} />
      {draft.part && (
        <Segments label="Shape of the part" options={SIDES} value={side} onChange={choose} />
      )}
      {draft.part && side !== "flat" && (
        <div key={opened}>
          <p class="note">Type the numbers with the signs that the drawing gives them.</p>
          <DrawingNumber
            path="part.radius_mm"
            value={drawn.radius_mm}
            onChange={(radius_mm) => set("radius_mm", radius_mm)}
          />
          <DrawingNumber
            path="part.conic"
            value={drawn.conic}
            onChange={(conic) => set("conic", conic)}
          />
          <details open={Boolean(drawn.even)}>
            <summary>Aspheric terms, for lengths in mm</summary>
            {EVEN_TERMS.map((label, k) => (
              <DrawingNumber
                key={label}
                path={`part.even[${k}]`}
                label={label}
                value={drawn.even?.[k] || undefined}
                onChange={(a) => setEven(k, a)}
              />
            ))}
          </details>
          {process.key === "fly_cut" && (
            <XyTerms terms={drawn.xy ?? []} onChange={(xy) => set("xy", xy)} />
          )}
          <Fault
            problem={["part.even", "part.xy"].includes(problem?.field ?? "") ? problem : undefined}
          />
        </div>
      )}
    </>
  );
}
