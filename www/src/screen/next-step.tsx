import type { ComponentChildren, JSX } from "preact";

interface Props {
  label: string;
  /** Without a handler, the button is disabled. */
  onClick: (() => void) | undefined;
  children: ComponentChildren;
}

/** Offers the one thing to do next, in the place where the pictures will be. */
export function NextStep({ label, onClick, children }: Props): JSX.Element {
  return (
    <section class="card wide next-step" aria-label="Next step">
      <p>{children}</p>
      <button type="button" class="main" disabled={!onClick} onClick={onClick}>
        {label}
      </button>
    </section>
  );
}
