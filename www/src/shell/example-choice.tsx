import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Live } from "#engine";
import { useSelector } from "../basics/signals";
import { EARLIER_CASES, withEarlier } from "../state/earlier-cases";
import { useStored } from "../state/stored";
import { trialsOf } from "../state/trials";
import { useWorkbench } from "../state/workbench";

export function ExampleChoice(): JSX.Element {
  const workbench = useWorkbench();
  const { process, open, units } = workbench;
  const { value: kept, update } = useStored(EARLIER_CASES);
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
  const earlier = useMemo(
    () =>
      kept.cases
        .filter((input) => input.process === process.key)
        .map((input) => {
          const settings = Live.cut_in_words(input, units);
          const count = trialsOf(input).length;
          return {
            json: JSON.stringify(input),
            label: `${count ? `${count} measured, ` : ""}${settings}`,
          };
        }),
    [kept, process, units],
  );
  const choose = (json: string): void => {
    const own = workbench.lastValid;
    if (!presets.some((preset) => preset.json === JSON.stringify(own)))
      update((kept) => withEarlier(kept, own));
    open(JSON.parse(json));
  };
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
      onChange={(event) => choose(event.currentTarget.value)}
    >
      <option value="" disabled>
        Examples…
      </option>
      {options(false)}
      {presets.some(({ is_paper }) => is_paper) && (
        <optgroup label="From the papers">{options(true)}</optgroup>
      )}
      {earlier.length > 0 && (
        <optgroup label="Your earlier cases">
          {earlier.map(({ json, label }) => (
            <option key={json} value={json}>
              {label}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}
