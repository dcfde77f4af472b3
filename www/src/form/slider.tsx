import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { clamp } from "../basics/clamp";
import { type Intent, intentOf, startDragging } from "../state/dragging";

const THUMB_PX = 16;
// A browser sends its own input for a touch a little after the finger lifts.
const AFTER_TOUCH_MS = 300;

interface Props {
  label: string;
  /** A screen reader speaks this text as the slider's value. */
  text: string;
  /** Says where the thumb stands, from 0 to 1. */
  position: number;
  steps: number;
  onSlide: (position: number) => void;
}

/**
 * A browser's slider jumps to a finger as soon as it lands, even one that goes on to scroll. So this
 * one follows a finger itself, and only a tap or a sideways drag moves it.
 */
export function Slider({ label, text, position, steps, onSlide }: Props): JSX.Element {
  const touch = useRef<{ start: PointerEvent; intent: Intent } | undefined>(undefined);
  const isPressed = useRef(false);
  const value = Math.round(position * steps);
  const follow = ({ clientX, currentTarget }: MouseEvent, leastPx: number): void => {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    const to = clamp((clientX - left - THUMB_PX / 2) / (width - THUMB_PX), 0, 1);
    if (Math.abs(to - position) * width >= leastPx) onSlide(Math.round(to * steps) / steps);
  };
  const forgetTouch = (): void => {
    const ended = touch.current;
    setTimeout(() => {
      if (touch.current === ended) touch.current = undefined;
    }, AFTER_TOUCH_MS);
  };
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={text}
      max={steps}
      value={value}
      onPointerDown={(start) => {
        touch.current = start.pointerType === "touch" ? { start, intent: undefined } : undefined;
      }}
      onPointerMove={(event) => {
        isPressed.current = event.buttons > 0;
        if (!touch.current || event.pointerType !== "touch") return;
        touch.current.intent ??= intentOf(touch.current.start, event);
        if (touch.current.intent !== "drag") return;
        event.currentTarget.focus({ preventScroll: true });
        startDragging();
        follow(event, 0);
      }}
      onPointerUp={(event) => {
        isPressed.current = false;
        if (touch.current && !touch.current.intent) follow(event, THUMB_PX / 2);
      }}
      onTouchEnd={forgetTouch}
      onTouchCancel={forgetTouch}
      onKeyDown={() => {
        [touch.current, isPressed.current] = [undefined, false];
      }}
      onInput={({ currentTarget, isTrusted }) => {
        if (touch.current && isTrusted) {
          currentTarget.valueAsNumber = value;
          return;
        }
        if (isPressed.current && isTrusted) startDragging();
        onSlide(currentTarget.valueAsNumber / steps);
      }}
    />
  );
}
