import type { HTMLAttributes } from "preact";
import { useRef } from "preact/hooks";

import { clamp } from "../basics/clamp";
import { type Intent, intentOf, startDragging } from "../state/dragging";

/** A place is given in fractions of an element's width and height, from its lower left corner. */
export type Place = [number, number];

export interface Gestures {
  /** `zoom` is how much two fingers, or the wheel, spread about `to`. */
  onMove?: (from: Place, to: Place, zoom: number) => void;
  onTap?: (at: Place) => void;
  onHover?: (at: Place | undefined) => void;

  zooms?: boolean;
  /**
   * Set this if a drag edits the case. A finger must then start sideways, or it scrolls the page
   * instead.
   */
  edits?: boolean;
  /**
   * With this set, the arrow keys move a cursor instead of the picture, and Enter taps where the
   * cursor is.
   */
  aims?: boolean;
}

export const AIMING = "or aim with the arrow keys and press Enter";

const TAP_SLOP_PX = 6;
const KEY_STEP = 0.04;
const KEY_MOVES: Record<string, [number, number, number]> = {
  ArrowLeft: [-KEY_STEP, 0, 1],
  ArrowRight: [KEY_STEP, 0, 1],
  ArrowUp: [0, KEY_STEP, 1],
  ArrowDown: [0, -KEY_STEP, 1],
  "+": [0, 0, 1.25],
  "=": [0, 0, 1.25],
  "-": [0, 0, 0.8],
};

export function placeIn(element: Element, x: number, y: number): Place {
  const box = element.getBoundingClientRect();
  return [(x - box.left) / box.width, (box.bottom - y) / box.height];
}

function grip(fingers: Map<number, PointerEvent>, element: Element): [Place, number] {
  const [first, second = first] = [...fingers.values()] as [PointerEvent, PointerEvent?];
  const [dx, dy] = [second.clientX - first.clientX, second.clientY - first.clientY];
  return [placeIn(element, first.clientX + dx / 2, first.clientY + dy / 2), Math.hypot(dx, dy)];
}

/**
 * Gives the handlers with which one element follows drags, pinches, taps, the wheel and the arrow
 * keys.
 */
export function useGestures(gestures: Gestures): HTMLAttributes<HTMLDivElement> {
  const fingers = useRef(new Map<number, PointerEvent>()).current;
  const isTap = useRef(false);
  const intent = useRef<Intent>(undefined);
  const cursor = useRef<Place>([0.5, 0.5]);
  const lift = (event: PointerEvent): void => {
    fingers.delete(event.pointerId);
  };
  return {
    tabIndex: 0,
    onPointerDown: (event) => {
      event.currentTarget.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, event);
      isTap.current = fingers.size === 1;
      intent.current = gestures.edits && event.pointerType === "touch" ? undefined : "drag";
    },
    onPointerMove: (event) => {
      const last = fingers.get(event.pointerId);
      if (!last) {
        gestures.onHover?.(placeIn(event.currentTarget, event.clientX, event.clientY));
        return;
      }
      const moved = Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY);
      if (isTap.current && moved < TAP_SLOP_PX) return;
      isTap.current = false;
      intent.current ??= intentOf(last, event);
      if (intent.current !== "drag") return;
      if (gestures.edits) startDragging();
      const [from, spreadBefore] = grip(fingers, event.currentTarget);
      fingers.set(event.pointerId, event);
      const [to, spread] = grip(fingers, event.currentTarget);
      gestures.onMove?.(from, to, spread > 0 && spreadBefore > 0 ? spread / spreadBefore : 1);
    },
    onPointerUp: (event) => {
      if (isTap.current && fingers.has(event.pointerId)) {
        gestures.onTap?.(placeIn(event.currentTarget, event.clientX, event.clientY));
      }
      lift(event);
    },
    onPointerCancel: lift,
    onPointerLeave: (event) => {
      if (event.pointerType === "mouse") gestures.onHover?.(undefined);
    },
    onWheel: (event) => {
      if (!gestures.zooms) return;
      event.preventDefault();
      const at = placeIn(event.currentTarget, event.clientX, event.clientY);
      gestures.onMove?.(at, at, Math.exp(-clamp(event.deltaY, -100, 100) / 400));
    },
    onKeyDown: (event) => {
      if (event.key === "Enter") gestures.onTap?.(cursor.current);
      const move = KEY_MOVES[event.key];
      if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (!gestures.aims) {
        gestures.onMove?.([0.5, 0.5], [0.5 + move[0], 0.5 + move[1]], move[2]);
        return;
      }
      const aimed = (k: 0 | 1): number => clamp(cursor.current[k] + move[k] / 2, 0, 1);
      cursor.current = [aimed(0), aimed(1)];
      event.currentTarget.style.setProperty("--x", `${100 * cursor.current[0]}%`);
      event.currentTarget.style.setProperty("--y", `${100 * cursor.current[1]}%`);
    },
  };
}
