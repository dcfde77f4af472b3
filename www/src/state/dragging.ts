import { signal } from "@preact/signals";

const SURE_AFTER_PX = 8;

/** Whether a slider or a curve is being dragged. Axes hold still for as long as it is. */
export const isDragging = signal(false);

/** Lasts until the finger or the mouse lets go, wherever that is. */
export function startDragging(): void {
  if (isDragging.peek()) return;
  isDragging.value = true;
  const listening = new AbortController();
  const end = (): void => {
    listening.abort();
    isDragging.value = false;
  };
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, end, { signal: listening.signal });
}

export type Intent = "drag" | "scroll" | undefined;

/** What a finger is about, once it has moved far enough to tell. Only one that goes sideways may edit. */
export function intentOf(from: PointerEvent, to: PointerEvent): Intent {
  const [across, up] = [Math.abs(to.clientX - from.clientX), Math.abs(to.clientY - from.clientY)];
  if (Math.hypot(across, up) < SURE_AFTER_PX) return undefined;
  return across > 1.5 * up ? "drag" : "scroll";
}
