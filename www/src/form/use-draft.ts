/**
 * Typing is a draft until the user presses Enter or leaves the field. Every box that takes text
 * goes through this, so no first digit of a number is ever acted on, stored or exported.
 */

import type { RefCallback } from "preact";
import { useCallback, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useLatest } from "../basics/signals";
import { endGesture } from "../state/gesture";
import { noteRefusedText } from "../state/typing";

type Box = HTMLInputElement | HTMLTextAreaElement;

interface Props {
  /** The confirmed value, as text. If it changes in some other way, the draft is dropped. */
  shown: string;
  /** Takes the finished text, or returns why it is refused. */
  confirm: (text: string) => string | undefined;
  /** Takes back an entry that was confirmed, but that the case refused. Escape calls it. */
  takeBack?: () => void;
  /** Is given a text that was refused or not confirmed when the box left the page. */
  onDropped?: (text: string) => void;
}

export interface Draft {
  /** Says why the text was refused. */
  complaint?: string;
  /** Puts the confirmed value back. */
  restore: () => void;
  /** These are the attributes and the handlers of the box. */
  box: {
    ref: RefCallback<Box>;
    value: string;
    "data-typing": boolean;
    onInput: (event: Event) => void;
    onBlur: () => void;
    onKeyDown: (event: KeyboardEvent) => void;
  };
}

interface Typed {
  text: string;
  /** The confirmed text that this was typed over. */
  over: string;
  complaint?: string;
}

// On an iPad a tap on a button leaves the focus in the field. The button must still get the entry.
addEventListener(
  "click",
  ({ target }) => {
    const typing = document.querySelector<Box>('[data-typing="true"]:focus');
    if (typing !== target) typing?.blur();
  },
  { capture: true },
);

export function useDraft({ shown, confirm, takeBack, onDropped }: Props): Draft {
  const element = useRef<Box | null>(null);
  const ref = useCallback((box: Box | null): void => {
    element.current = box;
  }, []);
  // Enter and a blur can come before the next render, so the handlers read the text from here.
  const held = useRef<Typed | undefined>(undefined);
  const [, render] = useState<Typed>();
  const hold = useCallback((typed?: Typed): void => {
    held.current = typed;
    render(typed);
  }, []);
  if (held.current?.over !== shown) held.current = undefined;
  const typed = held.current;

  const isRefused = typed?.complaint !== undefined;
  useLayoutEffect(() => (isRefused ? noteRefusedText(() => hold()) : undefined), [isRefused, hold]);
  const leave = useLatest((): void => {
    const text = held.current?.text;
    held.current = undefined;
    if (text !== undefined && text !== shown) onDropped?.(text);
  });
  useLayoutEffect(() => () => leave.current(), [leave]);

  const finish = (): void => {
    const typed = held.current;
    if (!typed || typed.complaint) return;
    hold();
    // What is shown may be rounded, so the same text leaves a confirmed value as it is.
    if (typed.text === shown && !takeBack) return;
    endGesture();
    const complaint = confirm(typed.text);
    endGesture();
    if (complaint) hold({ ...typed, complaint });
  };
  const restore = (): void => {
    hold();
    takeBack?.();
  };
  const hasLines = (): boolean => element.current instanceof HTMLTextAreaElement;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    // Enter tries a refused entry again, since another input may have changed.
    if (event.key === "Enter" && takeBack) held.current ??= { text: shown, over: shown };
    if (event.key === "Enter" && (!hasLines() || event.ctrlKey || event.metaKey)) finish();
    else if (event.key === "Escape" && (held.current || takeBack)) {
      // A dialog stays open, so that only the next Escape closes it.
      event.preventDefault();
      restore();
    }
  };
  const onInput = (event: Event): void => {
    hold({ text: (event.currentTarget as Box).value, over: shown });
    // A table that is pasted is whole, so its result need not wait.
    if (hasLines() && (event as InputEvent).inputType === "insertFromPaste") finish();
  };
  // A look at the drawing in another window blurs the field too, but the user has not left it.
  const onBlur = (): void => (document.activeElement === element.current ? undefined : finish());
  const isTyping = typed !== undefined && !isRefused;
  return {
    complaint: typed?.complaint,
    restore,
    box: { ref, value: typed?.text ?? shown, "data-typing": isTyping, onInput, onBlur, onKeyDown },
  };
}
