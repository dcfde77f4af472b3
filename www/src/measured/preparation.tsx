import type { JSX } from "preact";
import { numberAt } from "../basics/document";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { Tick } from "../form/tick";
import { useWorkbench } from "../state/workbench";
import { useMeasurementSession } from "./session";

const FORMS = [
  { value: "mean", label: "Mean" },
  { value: "plane", label: "Plane" },
  { value: "sphere", label: "Sphere" },
  { value: "polynomial", label: "Polynomial" },
  { value: "rows", label: "Each row" },
];

/** The L filters of ISO 21920-3 and ISO 25178-3, in µm, with their names in mm and in inches. */
const CUTOFFS = [
  { um: 25, metric: "0.025", inch: "0.001" },
  { um: 80, metric: "0.08", inch: "0.003" },
  { um: 250, metric: "0.25", inch: "0.01" },
  { um: 800, metric: "0.8", inch: "0.03" },
  { um: 2500, metric: "2.5", inch: "0.1" },
];

function Numbers({ paths }: { paths: string[] }): JSX.Element {
  const { options, edit } = useMeasurementSession();
  return (
    <div class="controls">
      {paths.map((path) => (
        <LooseNumber
          key={path}
          path={path}
          value={numberAt(options, path)}
          onChange={(value) => edit([{ path, value }])}
        />
      ))}
    </div>
  );
}

export function CropInputs({ isProfile }: { isProfile: boolean }): JSX.Element {
  const { options, edit } = useMeasurementSession();
  const bounds = isProfile ? ["x0", "x1"] : ["x0", "x1", "y0", "y1"];
  return (
    <>
      <h2>Crop</h2>
      <Numbers paths={bounds.map((bound) => `crop.${bound}_um`)} />
      <div class="buttons">
        <button
          type="button"
          disabled={!options.crop}
          onClick={() => edit([{ path: "crop", value: undefined }])}
        >
          Keep all
        </button>
      </div>
    </>
  );
}

export function FormAndFilters(): JSX.Element {
  const { units } = useWorkbench();
  const { options, edit } = useMeasurementSession();
  return (
    <>
      <h2>Form to remove</h2>
      <Segments
        label="Form to remove"
        options={FORMS}
        value={String(options.level)}
        onChange={(value) => edit([{ path: "level", value }])}
      />
      {options.level === "polynomial" && <Numbers paths={["degree"]} />}
      <h2>Gaussian filters</h2>
      <p class="note">The S filter removes noise. The L filter removes waviness.</p>
      <Numbers paths={["lowpass_um", "highpass_um"]} />
      <p class="note">
        Standard cut-offs for the L filter, in {units === "inch" ? "inches" : "mm"}
      </p>
      <Segments
        label="Standard cut-off"
        options={CUTOFFS.map((cutoff) => ({ value: String(cutoff.um), label: cutoff[units] }))}
        value={String(options.highpass_um)}
        onChange={(um) => edit([{ path: "highpass_um", value: Number(um) }])}
      />
      <Tick
        label="Remove spikes"
        isTicked={options.remove_spikes === true}
        onChange={(value) => edit([{ path: "remove_spikes", value }])}
      />
    </>
  );
}
