import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Live } from "#engine";
import { type Document, numberAt, valueAt } from "../basics/document";
import { inUnits } from "../basics/problem";
import { useSelector } from "../basics/signals";
import { wantedInput } from "../state/wanted-input";
import { useWorkbench } from "../state/workbench";
import { CaseNumber } from "./case-number";
import { DropDown } from "./drop-down";
import { entryOf, fieldOf, pathInUse } from "./entry";
import { inWords } from "./number-box";
import { Segments } from "./segments";
import { touchedInput } from "./sketch";

/** A label such as "Finish wanted (Sa)" ends in a parameter, which the form shows beside the unit. */
const PARAMETER = / \((\w+)\)$/;

interface Props {
  /**
   * Several paths are different ways to give one input, such as a feed per minute or per
   * revolution.
   */
  paths: readonly string[];
}

/** Shows one input of the case in hand, and edits the case when the user changes it. */
export function Control({ paths }: Props): JSX.Element {
  const workbench = useWorkbench();
  const { process, units, problem, edit } = workbench;
  const [preferred, setPreferred] = useState(paths[0] as string);
  const { path, given, value } = useSelector(() => {
    const { draft } = workbench;
    const path = pathInUse(draft, paths) ?? preferred;
    return { path, given: valueAt(draft, path), value: numberAt(draft, path) };
  });
  const field = fieldOf(process, path);
  const ref = useRef<HTMLDivElement>(null);
  const isWanted = useSelector(() => paths.includes(wantedInput.value ?? ""));
  useLayoutEffect(() => {
    if (!isWanted) return;
    ref.current?.querySelector("input")?.focus();
    wantedInput.value = undefined;
  }, [isWanted]);
  const onTouch = (): void => {
    touchedInput.value = path;
  };
  const touch = { ref, onFocusIn: onTouch, onPointerDown: onTouch };

  const message = problem && paths.includes(problem.field) && inUnits(problem, units);

  if (field.kind.type === "choice") {
    const chosen = String(given ?? field.default);
    const isChosen = field.kind.options.some(({ value }) => value === chosen);
    return (
      <div class="choice" {...touch}>
        <p>{field.label}</p>
        <Segments
          label={field.label}
          options={field.kind.options}
          value={chosen}
          onChange={(value) => edit([{ path, value }], path)}
        />
        {message && <p class="problem">{message}</p>}
        {!isChosen && <p class="note">{field.help}</p>}
      </div>
    );
  }

  if (field.kind.type === "flag")
    return (
      <div {...touch}>
        <label class="tick">
          <input
            type="checkbox"
            checked={given === true}
            onChange={(event) =>
              edit([{ path, value: event.currentTarget.checked || undefined }], path)
            }
          />
          {field.label}
        </label>
        {message && <p class="problem">{message}</p>}
        <p class="note">{field.help}</p>
      </div>
    );

  const entry = entryOf(process, path, units);
  const set = (chosen: string, next: number | undefined): void => {
    setPreferred(chosen);
    edit(
      paths.map((path) => ({ path, value: path === chosen ? next : undefined })),
      paths[0],
    );
  };
  const stated = (input: Document): string => {
    const own = pathInUse(input, paths) ?? path;
    return inWords(entryOf(process, own, units), numberAt(input, own));
  };
  const switchTo = (chosen: string): void =>
    set(
      chosen,
      Live.equivalent(workbench.lastValid, chosen) ??
        (chosen.startsWith("target.") ? value : undefined),
    );

  return (
    <div {...touch} data-path={path}>
      <CaseNumber
        {...{ paths, entry, value }}
        field={{ ...field, label: field.label.replace(PARAMETER, "") }}
        withoutSlider={path.startsWith("target.") && !workbench.embed}
        input={() => workbench.lastValid}
        inWords={stated}
        onChange={(next) => set(path, next)}
      >
        {paths.length > 1 ? <Terms paths={paths} path={path} onSwitch={switchTo} /> : undefined}
      </CaseNumber>
    </div>
  );
}

function Terms(props: {
  paths: Props["paths"];
  path: string;
  onSwitch: (path: string) => void;
}): JSX.Element {
  const { paths, path } = props;
  const { process, units } = useWorkbench();
  const options = useMemo(
    () =>
      paths.map((value) => {
        const parameter = PARAMETER.exec(fieldOf(process, value).label)?.[1] ?? "";
        const label = `${entryOf(process, value, units).show().symbol} ${parameter}`.trim();
        return { value, label };
      }),
    [paths, process, units],
  );
  const name = path.includes(".sp") ? "speed" : fieldOf(process, path).label.split(" ")[0];
  return (
    <DropDown
      label={`Unit of the ${name?.toLowerCase()}`}
      options={options}
      value={path}
      onChange={props.onSwitch}
    />
  );
}
