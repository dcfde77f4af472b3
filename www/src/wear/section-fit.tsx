import type { JSX } from "preact";
import { useJob } from "../engine/client";
import { Fault } from "../form/files";
import { Segments } from "../form/segments";
import { LENGTH_UNITS } from "../form/table-source";
import { TextArea } from "../form/text-box";
import { DrawnPanel } from "../plots/drawn-panel";
import { useLasting } from "../state/lasting";
import { useWorkbench } from "../state/workbench";
import { addRidge, ridgesOf } from "./readings";

/** Fits a shape to a pasted cross-section, for the ridge at `index` or a new one. */
export function SectionFit({ index }: { index: number }): JSX.Element {
  const { draft, units, edit } = useWorkbench();
  const [text, setText] = useLasting("section", "", "the cross-section");
  const [unit, setUnit] = useLasting("section unit", "1");
  const hasText = text.trim() !== "";
  const { value, problem, busy } = useJob(
    "fitRidge",
    hasText ? [text, Number(unit), units] : undefined,
  );
  const fit = hasText && !problem ? value : undefined;
  const ridges = ridgesOf(draft);
  const reshape = (k: number): void =>
    edit([
      {
        path: `fractures[${k}]`,
        value: { ...fit?.fracture, distance_um: ridges[k]?.distance_um ?? 0 },
      },
    ]);
  return (
    <>
      <section class="card pad" aria-label="Cross-section">
        <h2>Fit a measured cross-section</h2>
        <TextArea
          aria-label="Cross-section of one ridge"
          placeholder="Paste two columns: distance and height"
          rows={5}
          value={text}
          onChange={setText}
        />
        <p class="note">Unit, if the text gives none:</p>
        <Segments
          label="Unit of the cross-section"
          options={LENGTH_UNITS}
          value={unit}
          onChange={setUnit}
        />
        <Fault problem={hasText ? problem : undefined} />
        {fit && (
          <>
            <div class="buttons">
              {ridges[index] && (
                <button type="button" disabled={busy} onClick={() => reshape(index)}>
                  Use for ridge {index + 1}
                </button>
              )}
              <button
                type="button"
                disabled={busy}
                onClick={() => edit([addRidge(draft, { ...fit.fracture })])}
              >
                Add as a ridge
              </button>
            </div>
            <p class="note">The new ridge's distance is measured from the start of the section.</p>
          </>
        )}
      </section>
      {fit && <DrawnPanel title="Fitted ridge" figure={fit.figure} busy={busy} />}
    </>
  );
}
