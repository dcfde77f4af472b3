import type { JSX } from "preact";
import { type NcOptions, PlanPage } from "#cusplab";
import { useJob } from "../engine/client";
import { useLongJob } from "../engine/long-job";
import { download, Fault } from "../form/files";
import { JobButton } from "../form/job-button";
import { Segments } from "../form/segments";
import { type Store, useStored } from "../state/stored";
import { useWorkbench } from "../state/workbench";
import { useReport } from "../views/screen";
import { PlanScreen } from "./plan-screen";

const OPTIONS: Store<{ version: number; options: NcOptions }> = {
  key: "cusplab.nc-options",
  empty: { version: 1, options: {} },
  check: (value) => PlanPage.check_stored(value),
};
const DIALECTS = [
  { value: "iso", label: "Plain ISO" },
  { value: "g71", label: "G71 style" },
] as const;
const UNITS = [
  { value: "mm", label: "Millimetres" },
  { value: "inch", label: "Inches" },
] as const;
const OWN_LINES = [
  { key: "header", label: "Your header" },
  { key: "footer", label: "Your footer" },
] as const;

export function ProgramStep(): JSX.Element {
  const { good } = useWorkbench();
  const { value, notice, update } = useStored(OPTIONS);
  const { options } = value;
  const set = (change: NcOptions): void =>
    void update((stored) => ({ ...stored, options: { ...stored.options, ...change } }));
  const preview = useJob("previewProgram", good.path ? [good, options] : undefined);
  const job = useLongJob("program");
  const save = (): void =>
    job.start([good, options], (bytes) => download("cusplab.nc", bytes as BlobPart));
  const inputs = (
    <>
      <p class="banner">
        This program has not been proven on a machine. Check it, and dry run it above the part.
      </p>
      <JobButton
        label="Download the program"
        job={job}
        disabled={Boolean(preview.problem)}
        onClick={save}
      />
      <Segments
        label="Dialect"
        options={DIALECTS}
        value={options.dialect ?? "iso"}
        onChange={(dialect) => set({ dialect })}
      />
      {options.dialect === "g71" && (
        <p class="problem">
          For ultra-precision controls only. On a lathe, G70 and G71 are cutting cycles.
        </p>
      )}
      <Segments
        label="Units of the program"
        options={UNITS}
        value={options.units ?? "mm"}
        onChange={(units) => set({ units })}
      />
      {OWN_LINES.map(({ key, label }) => (
        <label key={key}>
          <h2>{label}</h2>
          <textarea
            rows={3}
            maxLength={2000}
            autocapitalize="characters"
            spellcheck={false}
            value={options[key] ?? ""}
            onInput={(event) => set({ [key]: event.currentTarget.value })}
          />
        </label>
      ))}
      <Fault message={notice} />
    </>
  );
  return (
    <PlanScreen report={useReport("plan")} inputs={inputs}>
      <section class="card pad wide" aria-label="Program" aria-busy={preview.busy}>
        <h2>Program</h2>
        <Fault message={preview.problem?.message} />
        <pre class={preview.problem ? "outdated" : undefined}>{preview.value}</pre>
      </section>
    </PlanScreen>
  );
}
