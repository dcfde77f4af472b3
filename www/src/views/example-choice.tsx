import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { useSelector } from "../state/signals";
import { useWorkbench } from "../state/workbench";

export function ExampleChoice(): JSX.Element {
  const workbench = useWorkbench();
  const { process, open } = workbench;
  const presets = useMemo(
    () =>
      process.presets.map((preset) => ({
        ...preset,
        json: JSON.stringify(JSON.parse(preset.json)),
      })),
    [process],
  );
  const chosen = useSelector(() => {
    const text = JSON.stringify(workbench.draft);
    return presets.some(({ json }) => json === text) ? text : "";
  });
  const options = (ofPapers: boolean): JSX.Element[] =>
    presets
      .filter(({ is_paper }) => is_paper === ofPapers)
      .map(({ label, json }) => (
        <option key={label} value={json}>
          {label}
        </option>
      ));
  return (
    <select
      class="examples"
      aria-label="Example"
      value={chosen}
      onChange={(event) => open(JSON.parse(event.currentTarget.value))}
    >
      <option value="" disabled>
        Examples…
      </option>
      {options(false)}
      {presets.some(({ is_paper }) => is_paper) && (
        <optgroup label="From the papers">{options(true)}</optgroup>
      )}
    </select>
  );
}
