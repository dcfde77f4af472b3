import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type FractureShape, Live } from "#engine";
import type { Document } from "../basics/document";
import { Controls, More } from "../form/controls";
import { Segments } from "../form/segments";
import { SurfacePanels } from "../plots/surface-panels";
import { Screen, useReport } from "../screen/screen";
import { useWorkbench } from "../state/workbench";
import { SameCut } from "./chip-source";
import { EdgePanel } from "./edge-panel";
import { addRidge, BASIS, newRidge, ridgesOf } from "./readings";
import { SectionFit } from "./section-fit";

const SHAPES = [
  { value: "semicircle", label: "Semicircle" },
  { value: "triangle", label: "Triangle" },
  { value: "trapezoid", label: "Trapezoid" },
] as const;

function RidgeForm({ index, ridge }: { index: number; ridge: Document }): JSX.Element {
  const { edit } = useWorkbench();
  const path = (key: string): string => `fractures[${index}].${key}`;
  const reshape = (shape: FractureShape): void =>
    edit(Live.reshaping(ridge, shape).map((change) => ({ ...change, path: path(change.path) })));
  const sizes = [
    "distance_um",
    "height_um",
    "base_um",
    ...(ridge.shape === "trapezoid" ? ["top_um"] : []),
  ];
  return (
    <>
      <Segments
        label="Shape"
        options={SHAPES}
        value={ridge.shape as FractureShape}
        onChange={reshape}
      />
      <Controls paths={sizes.map(path)} />
    </>
  );
}

export function RidgesStep(): JSX.Element {
  const { draft, edit } = useWorkbench();
  const ridges = ridgesOf(draft);
  const [chosen, setChosen] = useState(Number.POSITIVE_INFINITY);
  const index = Math.min(chosen, ridges.length - 1);
  const ridge = ridges[index];
  const add = (): void => {
    edit([addRidge(draft, newRidge(8))]);
    setChosen(ridges.length);
  };
  // The next ridge's distance counts from this ridge, so this one's distance is added to it.
  const remove = (): void => {
    const next = ridges[index + 1];
    const path = `fractures[${index + 1}].distance_um`;
    const value = Number(next?.distance_um) + Number(ridge?.distance_um);
    edit([...(next ? [{ path, value }] : []), { path: `fractures[${index}]`, value: undefined }]);
  };
  const numbers = ridges.map((_, k) => ({ value: String(k), label: String(k + 1) }));
  const inputs = (
    <>
      <p class="guide">
        A notch in the edge draws a ridge along the chip. Count the ridges from the chip's finishing
        edge, which is the side that the tip cut. Measure each distance from the ridge before.
      </p>
      <Segments
        label="Ridge"
        options={numbers}
        value={String(index)}
        onChange={(k) => setChosen(Number(k))}
      />
      {ridge && <RidgeForm key={index} index={index} ridge={ridge} />}
      <div class="buttons">
        <button type="button" onClick={add}>
          Add a ridge
        </button>
        {ridge && (
          <button type="button" onClick={remove}>
            Remove ridge {index + 1}
          </button>
        )}
      </div>
      <h2>The cut that made the chips</h2>
      <Controls paths={["ridge_pitch_um"]} />
      <SameCut ridges />
      <More title="More inputs" paths={["tool.turn_deg"]} />
    </>
  );
  return (
    <Screen report={useReport("wear")} basis={BASIS} inputs={inputs}>
      <EdgePanel />
      <SurfacePanels />
      <SectionFit index={index} />
    </Screen>
  );
}
