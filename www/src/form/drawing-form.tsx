import type { JSX } from "preact";
import { Live, type Part, type Side } from "#engine";
import { type Change, changed, type Document, valueAt } from "../basics/document";
import { useLasting } from "../state/lasting";
import { say } from "../state/said";
import { useWorkbench } from "../state/workbench";
import { Controls, Rarer } from "./controls";
import { DrawingNumber, drawingOf, type Redraw } from "./drawing-number";
import { AsphericTerms, XyTerms, ZernikeTerms } from "./drawing-terms";
import { Fault } from "./files";
import { Segments } from "./segments";

const SIDES = [
  { value: "flat", label: "Flat" },
  { value: "convex", label: "Convex" },
  { value: "concave", label: "Concave" },
] as const;
const TERM_KEYS = ["even", "odd", "xy", "zernike"];
const OUTLINE_KEYS = [
  "inner_diameter_mm",
  "flange_diameter_mm",
  "blend_mm",
  "length_mm",
  "width_mm",
];
const FREEFORM_KEYS = [
  "radius_y_mm",
  "conic_y",
  "toric",
  "xy",
  "xy_radius_mm",
  "zernike",
  "zernike_order",
  "zernike_radius_mm",
  "rotation_deg",
];
const SHAPE_KEYS = ["radius_mm", "conic", "even", "odd", "off_axis_mm", ...FREEFORM_KEYS];

const inPart = (keys: string[]): string[] => keys.map((key) => `part.${key}`);

/** A part without a radius or a term has no side of its own, so the user's choice is kept here. */
const useWantedSide = (): ReturnType<typeof useLasting<Side>> =>
  useLasting<Side>("wanted side", "flat");

/** Whether the user has chosen Convex or Concave, and has not yet given the part any shape. */
export function useLacksRadius(): boolean {
  const { part } = useWorkbench().lastValid;
  const [wanted] = useWantedSide();
  return part !== undefined && wanted !== "flat" && Live.side_of(part) === "flat";
}

/**
 * The user types the numbers with the drawing's signs. The choice of convex or concave then decides
 * whether the case takes them as typed or reversed. The form always shows them as typed.
 */
export function DrawingForm(): JSX.Element {
  const workbench = useWorkbench();
  const { draft, process, problem, edit } = workbench;
  const [wanted, setWanted] = useWantedSide();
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
    const hasTerms = TERM_KEYS.some((key) => key in drawn);
    if (how?.field === "part.radius_mm" && hasTerms && isReversed() !== wasReversed)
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
          <AsphericTerms {...{ drawn, redraw }} />
          <Rarer title="Toric, cylinder or freeform" paths={inPart(FREEFORM_KEYS)}>
            <p class="note">Seen from the tool, x points right and y points up.</p>
            <DrawingNumber path="radius_y_mm" redraw={redraw} />
            <Controls paths={inPart(["conic_y", "toric"])} />
            <XyTerms {...{ drawn, redraw }} />
            <ZernikeTerms {...{ drawn, redraw }} />
            <Controls paths={["part.rotation_deg"]} />
          </Rarer>
          <Rarer title="Off-axis section" paths={inPart(["off_axis_mm"])}>
            <Controls paths={["part.off_axis_mm"]} />
            {process.key === "turning" && Boolean(drawn.off_axis_mm) && (
              <Controls paths={["cut.on_parent"]} />
            )}
          </Rarer>
          <Fault problem={inPart(TERM_KEYS).includes(problem?.field ?? "") ? problem : undefined} />
        </div>
      )}
      <Rarer title="Hole, flange or rectangle" paths={inPart(OUTLINE_KEYS)} />
    </>
  );
}
