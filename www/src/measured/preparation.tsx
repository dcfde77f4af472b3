import type { JSX } from "preact";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { numberAt } from "../state/document";
import { useBench } from "./bench";

const FORMS = [
  { value: "mean", label: "Mean" },
  { value: "plane", label: "Plane" },
  { value: "sphere", label: "Sphere" },
  { value: "polynomial", label: "Polynomial" },
];

function Numbers({ paths }: { paths: string[] }): JSX.Element {
  const { options, edit } = useBench();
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
  const { options, edit } = useBench();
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
  const { options, edit } = useBench();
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
      <p class="note">The S filter takes out noise, and the L filter waviness.</p>
      <Numbers paths={["lowpass_um", "highpass_um"]} />
    </>
  );
}
