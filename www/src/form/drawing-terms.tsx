/** The lists of terms that a drawing adds to its radius and conic. */

import type { ComponentChildren, JSX } from "preact";
import type { Part } from "#engine";
import type { Json } from "../basics/document";
import { Controls } from "./controls";
import { DrawingNumber, type NumberProps, type Redraw } from "./drawing-number";
import { Fold } from "./fold";

interface Props {
  drawn: Partial<Part>;
  redraw: Redraw;
}

const PLACES = Array.from({ length: 10 }, (_, k) => k);
const POWERS = Array.from({ length: 21 }, (_, power) => power);

const raised = (power: number): string =>
  [...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");

/** A list has no gaps, so the terms that are not typed become zeros. */
const setting =
  (list: "even" | "odd", k: number): NumberProps["changes"] =>
  (drawing, a) => {
    const terms = drawing[list] as number[] | undefined;
    return [{ path: list, value: PLACES.map((other) => (other === k ? a : terms?.[other]) ?? 0) }];
  };

export function AsphericTerms({ drawn, redraw }: Props): JSX.Element {
  const terms = (list: "even" | "odd", first: number): JSX.Element[] =>
    PLACES.map((k) => (
      <DrawingNumber
        key={k}
        path={`${list}[${k}]`}
        label={`A${first + 2 * k}`}
        changes={setting(list, k)}
        redraw={redraw}
      />
    ));
  return (
    <Fold title="Aspheric terms, in mm" opensFor={Boolean(drawn.even ?? drawn.odd)}>
      {terms("even", 2)}
      <Fold title="Odd terms" opensFor={Boolean(drawn.odd)}>
        {terms("odd", 1)}
      </Fold>
    </Fold>
  );
}

/** Shows the terms of a list that the user lengthens and shortens. `row` gives the inputs of one. */
function TermList(props: {
  list: "xy" | "zernike";
  name: string;
  count: number;
  next: Json;
  row: (k: number) => ComponentChildren;
  redraw: Redraw;
}): JSX.Element {
  const { list, name, count, next, row, redraw } = props;
  const set = (k: number, value: Json | undefined): void =>
    redraw(() => [{ path: `${list}[${k}]`, value }]);
  return (
    <>
      {Array.from({ length: count }, (_, k) => (
        <fieldset key={k} class={`term ${list}`} aria-label={`${name} term ${k + 1}`}>
          {row(k)}
          <DrawingNumber path={`${list}[${k}].c`} label="c" redraw={redraw} />
          <button type="button" aria-label="Remove this term" onClick={() => set(k, undefined)}>
            ✕
          </button>
        </fieldset>
      ))}
      <div class="buttons">
        <button type="button" onClick={() => set(count, next)}>
          Add {list === "xy" ? "an" : "a"} {name} term
        </button>
      </div>
    </>
  );
}

export function XyTerms({ drawn: { xy = [] }, redraw }: Props): JSX.Element {
  const power = (k: number, key: "i" | "j", axis: string): JSX.Element => (
    <select
      key={key}
      aria-label={`Power of ${axis}`}
      value={xy[k]?.[key]}
      onChange={(event) => {
        const value = Number(event.currentTarget.value);
        redraw(() => [{ path: `xy[${k}].${key}`, value }]);
      }}
    >
      {POWERS.map((power) => (
        <option key={power} value={power}>
          {axis + raised(power)}
        </option>
      ))}
    </select>
  );
  return (
    <Fold title="XY terms" opensFor={xy.length > 0} holds={["part.xy"]}>
      <p class="note">Each term adds c·xⁱ·yʲ, with lengths in mm.</p>
      <TermList
        list="xy"
        name="XY"
        count={xy.length}
        next={{ i: 2, j: 0, c: 0 }}
        row={(k) => [power(k, "i", "x"), power(k, "j", "y")]}
        redraw={redraw}
      />
      <Controls paths={["part.xy_radius_mm"]} />
    </Fold>
  );
}

export function ZernikeTerms({ drawn, redraw }: Props): JSX.Element {
  const { zernike = [], zernike_order: order } = drawn;
  return (
    <Fold title="Zernike terms" opensFor={zernike.length > 0} holds={["part.zernike"]}>
      <Controls paths={["part.zernike_order"]} />
      {order && (
        <>
          <TermList
            list="zernike"
            name="Zernike"
            count={zernike.length}
            next={{ number: (zernike.at(-1)?.number ?? 3) + 1, c: 0 }}
            row={(k) => <DrawingNumber path={`zernike[${k}].number`} label="Z" redraw={redraw} />}
            redraw={redraw}
          />
          <Controls paths={["part.zernike_radius_mm"]} />
        </>
      )}
    </Fold>
  );
}
