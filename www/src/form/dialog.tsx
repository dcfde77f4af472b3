import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useLatest } from "../basics/signals";

interface Props {
  title: string;
  narrow?: boolean;
  onClose: () => void;
  children: ComponentChildren;
}

/** Shows a modal dialog for as long as this component is rendered. */
export function Dialog({ title, narrow, onClose, children }: Props): JSX.Element {
  const ref = useRef<HTMLDialogElement>(null);
  const closed = useLatest(onClose);
  useLayoutEffect(() => {
    const dialog = ref.current as HTMLDialogElement;
    const listening = new AbortController();
    const { signal } = listening;
    dialog.addEventListener("close", () => closed.current(), { signal });
    // The content covers the whole box, so a click that hits the dialog element itself was on the
    // backdrop.
    dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close(), {
      signal,
    });
    dialog.showModal();
    return () => {
      listening.abort();
      // Closing it before it is removed gives the focus back to the control that opened it.
      dialog.close();
    };
  }, []);
  return (
    <dialog ref={ref} class={narrow ? "card small" : "card"} aria-label={title}>
      <div>
        <div class="dialog-head">
          <h2>{title}</h2>
          <button type="button" onClick={onClose}>
            Close
          </button>
        </div>
        {children}
      </div>
    </dialog>
  );
}
