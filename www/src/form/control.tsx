import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import { Page } from "#cusplab";
import { numberAt, valueAt } from "../state/document";
import { useLatest, useSteady } from "../state/steady";
import { useWorkbench, type Workbench } from "../state/workbench";
import { entryOf, fieldOf, pathInUse } from "./entry";
import { NumberBox } from "./number-box";
import { Segments } from "./segments";

interface Props {
  /** Several paths are ways to say one thing, such as a feed per minute or per revolution. */
  paths: readonly string[];
  onTouch?: (path: string) => void;
}

interface Bound extends Props {
  workbench: { readonly current: Workbench };
}

/** One input of the case, bound to the workbench. */
export function Control({ paths, onTouch }: Props): JSX.Element {
  const workbench = useLatest(useWorkbench());
  const { draft, process, units, problem } = workbench.current;
  const values = JSON.stringify(paths.map((path) => [path, valueAt(draft, path)]));
  return useSteady(
    () => <Input {...{ paths, onTouch, workbench }} />,
    [values, process, units, problem, onTouch],
  );
}

function Input({ paths, onTouch, workbench }: Bound): JSX.Element {
  const { draft, process, units, problem, opened, edit, update, setUnreadable } = workbench.current;
  const [preferred, setPreferred] = useState(paths[0] as string);
  const path = pathInUse(draft, paths) ?? preferred;
  const field = fieldOf(process, path);
  const onUnreadable = useCallback(
    (unreadable: boolean): void => setUnreadable(path, unreadable),
    [path, setUnreadable],
  );
  const touch = { onFocusIn: () => onTouch?.(path), onPointerDown: () => onTouch?.(path) };
  const message = problem && paths.includes(problem.field) ? problem.message : undefined;

  if (field.kind.type === "choice") {
    return (
      <div class="choice" {...touch}>
        <Segments
          label={field.label}
          options={field.kind.options}
          value={String(valueAt(draft, path) ?? field.default)}
          onChange={(value) => edit([{ path, value }])}
        />
        {message && <p class="problem">{message}</p>}
      </div>
    );
  }

  const entry = entryOf(process, path, units);
  const value = numberAt(draft, path);
  const spindleRpm = (): number | undefined =>
    Page.equivalent(workbench.current.good, "cut.spindle_rpm");
  const set = (chosen: string, next: number | undefined): void => {
    setPreferred(chosen);
    edit(paths.map((path) => ({ path, value: path === chosen ? next : undefined })));
  };
  const onDropped = (dropped: string): void =>
    update((work) => (work.opened === opened ? { ...work, dropped } : work));
  const switchTo = (chosen: string): void =>
    set(
      chosen,
      Page.equivalent(workbench.current.good, chosen) ??
        (chosen.startsWith("target.") ? value : undefined),
    );
  const symbolOf = (path: string): string => entryOf(process, path, units).show().symbol;
  const optionText = (path: string): string =>
    new Set(paths.map(symbolOf)).size > 1
      ? symbolOf(path)
      : `${symbolOf(path)} ${fieldOf(process, path).label.split(" ").at(-1)}`;

  return (
    <div {...touch}>
      <NumberBox
        {...{ field, entry, value, spindleRpm, onUnreadable, onDropped }}
        problem={message}
        onChange={(next) => set(path, next)}
      >
        {paths.length > 1 ? (
          <select
            aria-label={`How ${path.includes(".sp") ? "speed" : field.label.split(" ")[0]?.toLowerCase()} is given`}
            value={path}
            onChange={(event) => switchTo(event.currentTarget.value)}
          >
            {paths.map((path) => (
              <option key={path} value={path}>
                {optionText(path)}
              </option>
            ))}
          </select>
        ) : undefined}
      </NumberBox>
    </div>
  );
}
