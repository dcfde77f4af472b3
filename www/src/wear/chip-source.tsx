import type { JSX } from "preact";
import { Controls, More } from "../form/controls";
import { valueAt } from "../state/document";
import { useWorkbench } from "../state/workbench";

const probe = (name: string): string => `flank_wear.probe.${name}`;
const SOURCES = ["flank_wear.probe", "ridge_pitch_um"];

/** Offered while the chips are written down as coming from some other cut. */
export function SameCut(): JSX.Element | false {
  const { draft, edit } = useWorkbench();
  const clear = (): void => edit(SOURCES.map((path) => ({ path, value: undefined })));
  return (
    SOURCES.some((path) => valueAt(draft, path)) && (
      <div class="buttons">
        <button type="button" onClick={clear}>
          Same as the present cut
        </button>
      </div>
    )
  );
}

/** The cut that the chips came from, on which every reading of them depends. */
export function ChipSource(): JSX.Element {
  return (
    <>
      <h2>The cut that made the chips</h2>
      <Controls paths={["depth_um", "feed_um_rev"].map(probe)} />
      <More
        title="Its step and strategy"
        paths={["step_um", "shift_ratio", "strategy"].map(probe)}
      />
      <SameCut />
    </>
  );
}
