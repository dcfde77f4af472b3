import type { ComponentChildren, JSX } from "preact";
import { valueAt } from "../basics/document";
import { useSelector } from "../basics/signals";
import { useWorkbench } from "../state/workbench";
import { Control } from "./control";
import { Fold } from "./fold";

type Paths = readonly (string | readonly string[])[];

interface Props {
  /** An inner list makes one control, whose paths are different ways to give the same input. */
  paths: Paths;
}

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

export function Controls({ paths }: Props): JSX.Element {
  const { opened } = useWorkbench();
  return (
    <div class="controls">
      {paths.map((path) => (
        <Control key={`${opened} ${path}`} paths={[path].flat()} />
      ))}
    </div>
  );
}

/** Folds controls away. The fold opens by itself when one of them holds a wrong value. */
export function More(props: Props & { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <Fold title={props.title} holds={props.paths.flat()}>
      {props.children}
      <Controls paths={props.paths} />
    </Fold>
  );
}

/**
 * Folds away inputs that few jobs have, unless this job has one of them. Without children, it shows
 * the control of each.
 */
export function Rarer(props: {
  title: string;
  paths: string[];
  children?: ComponentChildren;
}): JSX.Element {
  const [workbench, { title, paths, children }] = [useWorkbench(), props];
  const opensFor = useSelector(() =>
    paths.some((path) => valueAt(workbench.draft, path) !== undefined),
  );
  return (
    <Fold holds={paths} {...{ title, opensFor }}>
      {children ?? <Controls paths={paths} />}
    </Fold>
  );
}
