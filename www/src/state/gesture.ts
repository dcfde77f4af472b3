/** Tells which changes come from one movement of the user's hand, so that they undo together. */

// One drag, one run of arrow keys or the parts of one action follow each other this closely.
const PAUSE_MS = 700;

let lastChangeAt = -Infinity;
let isPressed = false;
let ended = 0;

/** Gives a number that changes with each new gesture. */
export const presentGesture = (): number => ended;

/** Makes the next change the first of a new gesture. */
export function endGesture(): void {
  ended++;
  lastChangeAt = -Infinity;
}

/** Notes a change, and returns whether it belongs to the same gesture as the last one. */
export function continuesGesture(): boolean {
  const pause = performance.now() - lastChangeAt;
  lastChangeAt = performance.now();
  return pause < PAUSE_MS || (isPressed && pause < Infinity);
}

export function watchGestures(): void {
  const watch = (type: string, act: (event: Event) => void): void =>
    addEventListener(type, act, { capture: true });
  const press = (isDown: boolean) => (): void => {
    isPressed = isDown;
    if (isDown) endGesture();
  };
  watch("pointerdown", press(true));
  watch("pointerup", press(false));
  watch("pointercancel", press(false));
  watch("click", endGesture);
  watch("focusin", () => isPressed || endGesture());
  watch("change", ({ target }) => (target as HTMLInputElement).type === "range" || endGesture());
  watch("keydown", (event) => (event as KeyboardEvent).key?.startsWith("Arrow") || endGesture());
}
