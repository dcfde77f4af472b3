import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useLatest, useSelector } from "../basics/signals";
import { wantedInput } from "../state/wanted-input";
import { useWorkbench } from "../state/workbench";

interface Props {
  title: ComponentChildren;
  /** The fold opens by itself when this turns true. */
  opensFor?: boolean;
  /** It also opens when an input whose path starts with one of these is wrong, or is asked for. */
  holds?: readonly string[];
  /** Holds whether it is open, where that must outlive the fold. */
  state?: [boolean, (isOpen: boolean) => void];
  class?: string;
  children: ComponentChildren;
}

/**
 * Folds its children away under a title. Only the user closes it, so a field never vanishes while
 * it is edited. A closed fold renders no children, so they cost a moving slider nothing.
 */
export function Fold({ title, opensFor, holds, state, children, ...props }: Props): JSX.Element {
  const workbench = useWorkbench();
  const own = useState(opensFor === true);
  const [isOpen, setOpen] = state ?? own;
  const isNeeded = useSelector(() =>
    [workbench.problem?.field, wantedInput.value].some((path) =>
      holds?.some((start) => path?.startsWith(start)),
    ),
  );
  const open = useLatest(() => setOpen(true));
  useLayoutEffect(() => void (opensFor && open.current()), [opensFor, open]);
  useLayoutEffect(() => void (isNeeded && open.current()), [isNeeded, open]);
  const ref = useRef<HTMLDetailsElement>(null);
  const wasTapped = useRef(false);
  useLayoutEffect(() => {
    if (isOpen && wasTapped.current) ref.current?.scrollIntoView({ block: "nearest" });
    wasTapped.current = false;
  }, [isOpen]);
  const toggle = (isOpened: boolean): void => {
    wasTapped.current = isOpened && !isOpen;
    setOpen(isOpened);
  };
  return (
    <details
      {...props}
      ref={ref}
      open={isOpen}
      onToggle={(event) => toggle(event.currentTarget.open)}
    >
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}
