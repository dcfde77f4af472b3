import type { JSX } from "preact";
import { useJob } from "../engine/client";
import { DrawnPanel } from "../plots/drawn-panel";
import type { Place } from "../plots/gestures";
import { StudyScreen } from "../screen/study-screen";
import { useWorkbench } from "../state/workbench";
import { NoFileYet, Opener, PasteBox } from "./opener";
import { CropInputs } from "./preparation";
import { useMeasurementSession } from "./session";
import { TablePreview } from "./table-preview";

export const INVITATION =
  "Open, drop or paste a measurement: the instrument's own file (Zygo, Bruker, Taylor Hobson, Keyence, Sensofar, Alicona and others), X3P, SDF, a workbook or a table. It stays on this device.";

export function OpenStep(): JSX.Element {
  const { units } = useWorkbench();
  const { source, pending, options, edit, supply } = useMeasurementSession();
  const outcome = useJob("overview", source && [source, options, units]);
  const isProfile = outcome.value?.is_profile ?? true;
  const crop = (_: Place[], corners: Place[]): void => {
    const bounds = (isProfile ? ["x"] : ["x", "y"]).flatMap((axis, k) => {
      const ends = corners.map((corner) => Number((corner[k] as number).toPrecision(4)));
      return [Math.min(...ends), Math.max(...ends)].map((value, end) => ({
        path: `crop.${axis}${end}_um`,
        value,
      }));
    });
    edit(bounds);
  };
  const inputs = (
    <>
      <Opener />
      {outcome.value?.can_resample && (
        <button type="button" onClick={() => supply({ resample: true })}>
          Resample evenly
        </button>
      )}
      <PasteBox label="Paste heights" />
      {source && <CropInputs isProfile={isProfile} />}
    </>
  );
  return (
    <StudyScreen
      outcome={source && outcome}
      basis={
        pending
          ? `These figures are still those of ${source?.name}.`
          : "This is how Cusplab read the file. Check the size and units, then go on to Analyse for its texture, or to Form for an optic."
      }
      invitation={INVITATION}
      inputs={inputs}
      pictures={([whole], busy) => (
        <DrawnPanel
          title={pending ? "The earlier file" : "The file"}
          figure={whole}
          busy={busy}
          wide
          tall
          reads
          framed
          handles={["Start of the crop", "End of the crop"]}
          onMove={crop}
        />
      )}
    >
      <NoFileYet />
      <TablePreview />
    </StudyScreen>
  );
}
