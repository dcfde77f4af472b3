import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { clamp } from "../basics/clamp";
import { type Place, placeIn } from "./gestures";

const KEY_STEP = 0.01;

interface Props {
  label: string;
  at: Place;
  onMove: (to: Place) => void;
  onHold?: (held: boolean) => void;
}

export function placed([x, y]: Place): Record<"left" | "bottom", string> {
  return { left: `${100 * x}%`, bottom: `${100 * y}%` };
}

/** Shows a point that a finger or the arrow keys can move within its parent. */
export function Handle({ label, at, onMove, onHold }: Props): JSX.Element {
  // Remembers how far from its middle the handle was gripped, so that it does not jump under the
  // finger.
  const grip = useRef<Place | undefined>(undefined);
  const move = (x: number, y: number): void => onMove([clamp(x, 0, 1), clamp(y, 0, 1)]);
  const finger = (event: PointerEvent): Place =>
    placeIn(
      (event.currentTarget as Element).parentElement as Element,
      event.clientX,
      event.clientY,
    );
  const release = (): void => {
    grip.current = undefined;
    onHold?.(false);
  };
  return (
    <button
      type="button"
      class="handle"
      aria-label={`${label}. Drag it, or use the arrow keys.`}
      style={placed(at)}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        const [x, y] = finger(event);
        grip.current = [x - at[0], y - at[1]];
        onHold?.(true);
      }}
      onPointerMove={(event) => {
        const [x, y] = finger(event);
        if (grip.current) move(x - grip.current[0], y - grip.current[1]);
      }}
      onPointerUp={release}
      onPointerCancel={release}
      onKeyDown={(event) => {
        if (!event.key.startsWith("Arrow")) return;
        event.preventDefault();
        const pressed = (key: string): number => (event.key === `Arrow${key}` ? KEY_STEP : 0);
        move(at[0] + pressed("Right") - pressed("Left"), at[1] + pressed("Up") - pressed("Down"));
      }}
    />
  );
}

/** Draws a line between two places of its parent, in two strokes so that it shows on any colour. */
export function Rule({ ends: [from, to] }: { ends: [Place, Place] }): JSX.Element {
  const d = `M${from[0]} ${1 - from[1]}L${to[0]} ${1 - to[1]}`;
  return (
    <svg class="rule" viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
      <path d={d} />
      <path d={d} />
    </svg>
  );
}

export function Outline({ corners: [from, to] }: { corners: Place[] }): JSX.Element[] {
  if (!from || !to) return [];
  const others: Place[] = [
    [from[0], to[1]],
    [to[0], from[1]],
  ];
  return [from, to].flatMap((one, i) =>
    others.map((other, j) => <Rule key={`${i}${j}`} ends={[one, other]} />),
  );
}
