import type { JSX } from "preact";
import { Controls } from "../form/controls";
import { forCase } from "../form/entry";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { Answer } from "../screen/answer";
import { useReport } from "../screen/screen";
import { caseLink, type Embed } from "../state/link";
import { controlsOf } from "../state/processes";
import { useWorkbench } from "../state/workbench";

/** Course pages hold these values, so they must not change. */
export const PLOTS = [
  { value: "curve", label: "Roughness curve", Plot: CurvePanel },
  { value: "chip", label: "Chip", Plot: (): JSX.Element => <ChipPanel /> },
  {
    value: "surface",
    label: "Surface",
    Plot: (): JSX.Element => <SurfacePanels profile="never" />,
  },
] as const;

/** Shows one plot with its sliders, for a frame in another page. */
export function Embedded({ embed }: { embed: Embed }): JSX.Element {
  const { lastValid, process, stale } = useWorkbench();
  const { Plot } = PLOTS.find(({ value }) => value === embed.plot) ?? PLOTS[0];
  const controls = forCase(controlsOf(process), lastValid);
  const chosen = controls.filter((paths) => paths.some((path) => embed.sliders.includes(path)));
  const report = useReport("cut");
  return (
    <main class={stale ? "embedded stale" : "embedded"}>
      <Answer report={report} basis={process.basis} bare />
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
