import type { ComponentChildren, JSX } from "preact";

interface Props {
  label: string;
  /** Without one, the button waits. */
  onClick: (() => void) | undefined;
  children: ComponentChildren;
}

/** Stands where pictures will be, with the one thing to do next. */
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
