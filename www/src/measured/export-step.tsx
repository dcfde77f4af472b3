import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Live, type SurfaceFormat } from "#engine";
import { useLongJob } from "../engine/long-job";
import { exportFile } from "../form/export";
import { JobButton } from "../form/job-button";
import { Segments } from "../form/segments";
import { useWorkbench } from "../state/workbench";
import { useMeasurementSession } from "./session";

const SURFACES = [
  { value: "read", label: "As read", says: "The whole file, unchanged.", isPrepared: false },
  {
    value: "analysed",
    label: "As analysed",
    says: "The measurement, with this done to it:",
    isPrepared: true,
  },
  {
    value: "predicted",
    label: "Predicted",
    says: "The prediction that Diagnose shows, with this done to it:",
    isPrepared: true,
  },
  {
    value: "simulated",
    label: "Simulated",
    says: "This job's ideal surface, as 1024 × 1024 points. Each mark is at least 20 points wide.",
    isPrepared: false,
  },
] as const;
const FORMATS = (["x3p", "sdf", "gsf", "csv"] as const).map((value) => ({
  value,
  label: value.toUpperCase(),
}));

export function ExportStep(): JSX.Element {
  const { lastValid, units } = useWorkbench();
  const { source, options } = useMeasurementSession();
  const surfaces = source ? SURFACES : SURFACES.slice(-1);
  const [chosen, setChosen] = useState("analysed");
  const [format, setFormat] = useState<SurfaceFormat>("x3p");
  const {
    value: which,
    says,
    isPrepared,
  } = surfaces.find(({ value }) => value === chosen) ?? SURFACES[3];
  const job = useLongJob("writeSurface", [source, which, lastValid, options, format]);
  const save = (): void =>
    job.start([source, which, lastValid, options, format], (bytes) =>
      exportFile(`surface-${which}.${format}`, bytes as BlobPart),
    );
  return (
    <main>
      <section class="card pad narrow" aria-label="Export">
        <h2>Surface</h2>
        <Segments label="Surface to export" options={surfaces} value={which} onChange={setChosen} />
        <p class="guide">
          {says} {isPrepared && Live.preparation(options, units)}
        </p>
        <h2>Format</h2>
        <Segments label="Format" options={FORMATS} value={format} onChange={setFormat} />
        <JobButton label="Download the surface" job={job} onClick={save} />
      </section>
    </main>
  );
}
