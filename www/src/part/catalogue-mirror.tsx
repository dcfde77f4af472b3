import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { CatalogueMirror as Mirror } from "#engine";
import type { Json } from "../basics/document";
import { useJob } from "../engine/client";
import { Dialog } from "../form/dialog";
import { Fault } from "../form/files";
import { LooseNumber } from "../form/loose-number";
import { useWorkbench } from "../state/workbench";

const KEYS = ["focal_length_mm", "angle_deg", "beam_diameter_mm"] as const;

/** Makes the part from the three numbers by which a catalogue lists an off-axis paraboloid. */
export function CatalogueMirror({ onClose }: { onClose: () => void }): JSX.Element {
  const { edit } = useWorkbench();
  const [mirror, setMirror] = useState<Partial<Mirror>>({});
  const isWhole = KEYS.every((key) => mirror[key] !== undefined);
  const { value: part, problem, busy } = useJob("cataloguePart", isWhole ? [mirror] : undefined);
  const take = (): void => {
    edit([{ path: "part", value: part as unknown as Json }]);
    onClose();
  };
  return (
    <Dialog title="Off-axis paraboloid" narrow onClose={onClose}>
      <p class="note">
        Type the catalogue's three numbers. They replace the part with the round section that just
        holds the mirror.
      </p>
      {KEYS.map((key) => (
        <LooseNumber
          key={key}
          path={key}
          value={mirror[key]}
          onChange={(value) => setMirror((mirror) => ({ ...mirror, [key]: value }))}
        />
      ))}
      <Fault problem={isWhole ? problem : undefined} />
      <div class="buttons">
        <button
          type="button"
          class="main"
          disabled={!isWhole || busy || !part || Boolean(problem)}
          onClick={take}
        >
          Use this mirror
        </button>
      </div>
    </Dialog>
  );
}
