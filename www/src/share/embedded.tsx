import type { JSX } from "preact";
import { Controls } from "../form/controls";
import { mainOf } from "../form/entry";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { Answer, useReport } from "../screen/screen";
import { caseLink, type Embed } from "../state/link";
import { useWorkbench } from "../state/workbench";

/** Course pages hold these values, so they must not change. */
export const PLOTS = [
  { value: "curve", label: "Roughness curve", Plot: CurvePanel },
  { value: "chip", label: "Chip", Plot: (): JSX.Element => <ChipPanel /> },
  { value: "surface", label: "Surface", Plot: (): JSX.Element => <SurfacePanels withoutProfile /> },
] as const;

/** Shows one plot with its sliders, for a frame in another page. */
export function Embedded({ embed }: { embed: Embed }): JSX.Element {
  const { lastValid, process, stale } = useWorkbench();
  const { Plot } = PLOTS.find(({ value }) => value === embed.plot) ?? PLOTS[0];
  const controls = [...mainOf(process, lastValid), ...process.more];
  const chosen = controls.filter((paths) => paths.some((path) => embed.sliders.includes(path)));
  const report = useReport("cut");
  // Only three results are shown, because the others offer to change inputs that the frame lacks.
  const value = report.value && { ...report.value, headline: report.value.headline.slice(0, 3) };
  return (
    <main class={stale ? "embedded stale" : "embedded"}>
      <Answer report={{ ...report, value }} basis={process.basis} />
      <Plot />
      <section class="card pad" aria-label="Inputs">
        <Controls paths={chosen} />
        <h1>
          <a href={caseLink({ lastValid })} target="_blank" rel="noreferrer">
            Open in Cusplab
          </a>
        </h1>
      </section>
    </main>
  );
}
