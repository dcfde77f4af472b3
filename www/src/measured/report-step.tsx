import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Live } from "#engine";
import { useJob } from "../engine/client";
import { useLongJob } from "../engine/long-job";
import { exportFile } from "../form/export";
import { Fault } from "../form/files";
import { Waiting } from "../form/job-button";
import { Segments } from "../form/segments";
import { DrawnPanel } from "../plots/drawn-panel";
import { Paper, PrintButton, Rows, rowOf, today } from "../screen/paper";
import { Warnings } from "../screen/readouts";
import { useWorkbench } from "../state/workbench";
import type { Source } from "../worker/measured-jobs";
import { AnalyseStep } from "./analyse-steps";
import { OpticReport } from "./optic-report";
import { useMeasurementSession } from "./session";

const PICTURES = ["Surface", "Material ratio", "Spectra of lines", "Spectrum"];
const KINDS = [
  { value: "texture", label: "Texture" },
  { value: "optic", label: "Optic" },
];

const hasANumber = (value: unknown): boolean =>
  typeof value === "number" || (value instanceof Object && Object.values(value).some(hasANumber));

function TextureReport({ source, choice }: { source: Source; choice: JSX.Element }): JSX.Element {
  const { units } = useWorkbench();
  const { options } = useMeasurementSession();
  const file = useJob("overview", [source, options, units]);
  const analysis = useJob("analyse", [source, options, units]);
  const csv = useLongJob("parametersCsv", [source, options]);
  const study = analysis.problem ? undefined : analysis.value;
  const busy = file.busy || analysis.busy;
  const save = (): void =>
    csv.start([source, options], (text) => exportFile("parameters.csv", text));
  return (
    <main class="sheet-view">
      <div class="buttons">
        {choice}
        <PrintButton disabled={busy || !study} />
        <button type="button" disabled={busy || !study} onClick={save}>
          Download the parameters (CSV)
        </button>
      </div>
      <Fault problem={analysis.problem ?? csv.problem} />
      <Waiting job={analysis} />
      <Paper busy={busy}>
        <h2 class="title">Surface report: {source.name}</h2>
        <p>
          Cusplab, {today()}. {Live.preparation(options, units)}
        </p>
        <Warnings warnings={[file.value, study].flatMap((part) => part?.report.warnings ?? [])} />
        <Rows title="The file" rows={file.value?.report.headline.map(rowOf) ?? []} />

        {study?.report.groups.map(({ title, readouts }) => (
          <Rows key={title} title={title} rows={readouts.map(rowOf)} />
        ))}
        <div class="sheet-pictures">
          {PICTURES.map(
            (title, k) =>
              study?.figures[k] && (
                <DrawnPanel key={title} title={title} figure={study.figures[k]} busy={busy} />
              ),
          )}
        </div>
      </Paper>
    </main>
  );
}

/**
 * Prints the file's texture on one page or, once a tolerance is typed, its acceptance as an optic.
 * Without a file it shows the Analyse step, where one can be opened.
 */
export function ReportStep(): JSX.Element {
  const { source, optic } = useMeasurementSession();
  const [chosen, setChosen] = useState<string>();
  if (!source) return <AnalyseStep />;
  const kind = chosen ?? (hasANumber(optic.tolerances) ? "optic" : "texture");
  const choice = (
    <Segments label="Kind of report" options={KINDS} value={kind} onChange={setChosen} />
  );
  const Report = kind === "optic" ? OpticReport : TextureReport;
  return <Report {...{ source, choice }} />;
}
