import type { JSX } from "preact";
import { Live } from "#engine";
import { changed } from "../basics/document";
import { Controls, More } from "../form/controls";
import { useWorkbench } from "../state/workbench";

const probe = (name: string): string => `flank_wear.probe.${name}`;

/**
 * Offers to take the chips as coming from the present cut, if the case says that they came from
 * another.
 */
export function SameCut({ ridges = false }: { ridges?: boolean }): JSX.Element | false {
  const { lastValid, draft, edit } = useWorkbench();
  const edits = Live.same_cut(lastValid, ridges);
  return (
    JSON.stringify(changed(draft, edits)) !== JSON.stringify(draft) && (
      <div class="buttons">
        <button type="button" onClick={() => edit(edits)}>
          Same as the present cut
        </button>
      </div>
    )
  );
}

/** Asks for the cut that made the chips, because every reading of them depends on it. */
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
