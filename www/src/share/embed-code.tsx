import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { fieldOf, forCase, pathInUse } from "../form/entry";
import { HeldBack } from "../form/export";
import { Segments } from "../form/segments";
import { lessonCase } from "../state/lesson-case";
import { embedLink } from "../state/link";
import { controlsOf } from "../state/processes";
import { useWorkbench } from "../state/workbench";
import { PLOTS } from "./embedded";
import { Copyable } from "./share";

export function EmbedCode(): JSX.Element {
  const workbench = useWorkbench();
  const { lastValid, process } = lessonCase.value ?? workbench;
  const inUse = (paths: string[]): string => pathInUse(lastValid, paths) ?? (paths[0] as string);
  const [plot, setPlot] = useState<string>(PLOTS[0].value);
  const [sliders, setSliders] = useState(process.sweeps.slice(0, 2).map(inUse));
  const toggle = (path: string): void =>
    setSliders(
      sliders.includes(path) ? sliders.filter((other) => other !== path) : [...sliders, path],
    );
  if (workbench.stale) return <HeldBack />;
  const source = embedLink(lastValid, { plot, sliders }).replaceAll("&", "&amp;");
  const height = 520 + 80 * sliders.length;
  const code = `<iframe src="${source}" title="Cusplab" width="100%" height="${height}" style="border:0"></iframe>`;
  return (
    <>
      <p class="guide">
        Paste the code into a course page, to show one plot of this job with its sliders.
      </p>
      <Segments label="Plot" options={PLOTS} value={plot} onChange={setPlot} />
      <fieldset class="ticks">
        <legend>Sliders</legend>
        {forCase(controlsOf(process), lastValid)
          .map(inUse)
          .map((path) => (
            <label key={path}>
              <input
                type="checkbox"
                checked={sliders.includes(path)}
                onChange={() => toggle(path)}
              />
              {fieldOf(process, path).label}
            </label>
          ))}
      </fieldset>
      <Copyable name="Code" text={code} />
    </>
  );
}
