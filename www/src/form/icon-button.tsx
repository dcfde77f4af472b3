import type { JSX } from "preact";

const ICONS = {
  undo: "M9 5L4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  redo: "M15 5l5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
  save: "M12 4v11M7 10l5 5 5-5M5 20h14",
  copy: "M9 9h11v11H9zM15 9V4H4v11h5",
  delete: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  back: "M17 6l-8 6 8 6zM6 6v12",
  enlarge: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  shrink: "M9 4v5H4M15 4v5h5M9 20v-5H4M15 20v-5h5",
  menu: "M4 6h16M4 12h16M4 18h16",
  forward: "M7 6l8 6-8 6zM18 6v12",
};

interface Props {
  icon: keyof typeof ICONS;
  label: string;
  /** Without one the button is off, but keeps the focus. */
  onClick: (() => void) | undefined;
}

export function IconButton({ icon, label, onClick }: Props): JSX.Element {
  return (
    <button
      type="button"
      class="icon"
      title={label}
      aria-label={label}
      aria-disabled={!onClick}
      onClick={() => onClick?.()}
    >
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d={ICONS[icon]} />
      </svg>
    </button>
  );
}
