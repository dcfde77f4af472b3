import type { JSX } from "preact";
import { Controls, More } from "../form/controls";
import { valueAt } from "../state/document";
import { useWorkbench } from "../state/workbench";

const probe = (name: string): string => `flank_wear.probe.${name}`;

/** The cut that the chips came from, on which every reading of them depends. */
export function ChipSource(): JSX.Element {
  const { draft, edit } = useWorkbench();
  const clear = { path: "flank_wear.probe", value: undefined };
  return (
    <>
      <h2>The cut that made the chips</h2>
      <Controls paths={["depth_um", "feed_um_rev"].map(probe)} />
      <More
        title="Its step and strategy"
        paths={["step_um", "shift_ratio", "strategy"].map(probe)}
      />
      {valueAt(draft, clear.path) && (
        <div class="buttons">
          <button type="button" onClick={() => edit([clear])}>
            Same as the present cut
          </button>
        </div>
      )}
    </>
  );
}
