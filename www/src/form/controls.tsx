import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useWorkbench } from "../state/workbench";
import { Control } from "./control";

type Paths = readonly (string | readonly string[])[];

interface Props {
  /** An inner list makes one control, whose paths are different ways to give the same input. */
  paths: Paths;
  onTouch?: (path: string) => void;
}

export const TARGET = ["sa", "ra", "sz", "rz"].map((name) => `target.${name}_nm`);

/** The inputs of a raster tool path, which a flat and a curved part share. */
export const PATH_KEYS = [
  "linking",
  "length_mm",
  "width_mm",
  "entry_mm",
  "retreat_mm",
  "clearance_mm",
  "rapid_mm_min",
  "ramp_ms",
].map((key) => `path.${key}`);

export function Controls({ paths, onTouch }: Props): JSX.Element {
  const { opened } = useWorkbench();
  return (
    <div class="controls">
      {paths.map((path) => (
        <Control key={`${opened} ${path}`} paths={[path].flat()} onTouch={onTouch} />
      ))}
    </div>
  );
}

/**
 * Folds its children away under a title. It opens by itself when `opensFor` turns true, and only the
 * user closes it, so a field never vanishes while it is edited.
 */
export function Fold(props: {
  title: string;
  opensFor: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const details = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => {
    if (props.opensFor && details.current) details.current.open = true;
  }, [props.opensFor]);
  return (
    <details ref={details}>
      <summary>{props.title}</summary>
      {props.children}
    </details>
  );
}

/** Folds controls away. The fold opens by itself when one of them holds a wrong value. */
export function More(props: Props & { title: string; children?: ComponentChildren }): JSX.Element {
  const { problem } = useWorkbench();
  return (
    <Fold title={props.title} opensFor={props.paths.flat().includes(problem?.field ?? "")}>
      {props.children}
      <Controls paths={props.paths} onTouch={props.onTouch} />
    </Fold>
  );
}
