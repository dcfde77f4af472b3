import type { JSX } from "preact";
import { type ForceRequest, Live } from "#engine";
import { useJob } from "../engine/client";
import { LooseNumber } from "../form/loose-number";
import { TableSource, useSource } from "../form/table-source";
import { DrawnPanel } from "../plots/drawn-panel";
import { StudyScreen } from "../screen/study-screen";
import { useLasting } from "../state/lasting";
import { useWorkbench } from "../state/workbench";

type Choices = Partial<Omit<ForceRequest, "units" | "unit_n">>;

const FORCE_UNITS = [
  { value: "0.001", label: "mN" },
  { value: "1", label: "N" },
  { value: "4.448221615", label: "lbf" },
];
const FORCES = [
  ["tangential", "Tangential"],
  ["thrust", "Thrust"],
] as const;

export function ForcesStep(): JSX.Element {
  const { units } = useWorkbench();
  const [choices, setChoices] = useLasting<Choices>(
    "force choices",
    {},
    "the choice of columns, span or rate",
  );
  const choose = (chosen: Choices): void => setChoices({ ...choices, ...chosen });
  const source = useSource("force record", () => setChoices({}));
  const [file] = source.files;
  const columns = useJob("forceColumns", file && [file]);
  const outcome = useJob("forces", file && [file, { ...choices, unit_n: source.size }, units]);
  const [names, named] = (file && !columns.problem && columns.value) || [];

  const inputs = (
    <>
      <p class="guide">
        Use a dynamometer's record, with a column for the time and one for each force.
      </p>
      <TableSource
        source={source}
        label="Force record"
        placeholder="Or paste the columns here"
        units={FORCE_UNITS}
        limitMb={60}
        example={() => Live.example_table("forces")}
      />
      {names &&
        FORCES.map(([key, label], k) => (
          <label key={key} class="text-box long">
            {label}
            <select
              value={choices[key] ?? named?.[k] ?? ""}
              onChange={(event) => choose({ [key]: Number(event.currentTarget.value) })}
            >
              <option value="" disabled>
                Choose a column…
              </option>
              {names.map((name, place) => (
                <option key={place} value={place}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        ))}
      <LooseNumber
        path="sampling_rate_hz"
        value={choices.sampling_rate_hz}
        onChange={(sampling_rate_hz) => choose({ sampling_rate_hz })}
      />
    </>
  );
  return (
    <StudyScreen
      outcome={file && outcome}
      basis="These figures come from the sizes of the mean forces. Check that the two columns are the right ones for your dynamometer."
      invitation="Open or paste a force record to see its resultant and its spectrum."
      inputs={inputs}
      pictures={([record, spectrum], busy) => (
        <>
          <DrawnPanel
            title="Record"
            figure={record}
            busy={busy}
            handles={["Start of the part used", "End of the part used"]}
            onMove={([from, to]) => from && to && choose({ span: [from[0], to[0]] })}
          />
          <DrawnPanel title="Spectrum" figure={spectrum} busy={busy} />
        </>
      )}
    />
  );
}
