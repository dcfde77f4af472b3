import { effect } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useWorkbench } from "../state/workbench";

/**
 * Holds the height of text that follows a slider, for as long as the slider moves. Nothing then
 * jumps, and the browser lays out only this text and not the whole page.
 */
export function Steady(props: { class?: string; children: ComponentChildren }): JSX.Element {
  const [workbench, ref] = [useWorkbench(), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    const box = ref.current as HTMLDivElement;
    return effect(() => {
      const height = workbench.isMoving ? `${box.getBoundingClientRect().height}px` : "";
      Object.assign(box.style, { height, contain: height && "size layout" });
    });
  }, [workbench]);
  // A layout cannot stop at an item of a grid or a flex box, so the outer element takes that role.
  return (
    <div class={props.class}>
      <div ref={ref}>{props.children}</div>
    </div>
  );
}
