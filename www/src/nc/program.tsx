import type { JSX } from "preact";
import { Live, type NcOptions } from "#engine";
import { useJob } from "../engine/client";
import { useLongJob } from "../engine/long-job";
import { download, Fault } from "../form/files";
import { JobButton } from "../form/job-button";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { type Store, useStored } from "../state/stored";
import { useWorkbench } from "../state/workbench";

const OPTIONS: Store<{ version: number; options: NcOptions }> = {
  key: "cusplab.nc-options",
  empty: { version: 1, options: {} },
  check: (value) => Live.check_nc_options(value),
};
const DIALECTS = [
  { value: "iso", label: "Plain ISO" },
  { value: "g71", label: "G71 style" },
] as const;
const UNITS = [
  { value: "mm", label: "Millimetres" },
  { value: "inch", label: "Inches" },
] as const;
const X_WORDS = [
  { value: "radius", label: "X is a radius" },
  { value: "diameter", label: "X is a diameter" },
] as const;
const OFFSETS = ["G54", "G55", "G56", "G57", "G58", "G59"];
const OWN_LINES = [
  { key: "header", label: "Your header" },
  { key: "after_spindle", label: "After the spindle starts, such as a dwell" },
  { key: "footer", label: "Your footer" },
] as const;

/** The options of the case's NC program, and its first and last lines. */
export function useProgram(isReady: boolean): { inputs: JSX.Element; listing: JSX.Element } {
  const { lastValid, units } = useWorkbench();
  const isLathe = lastValid.process === "turning";
  const { value, notice, update } = useStored(OPTIONS);
  const options: NcOptions = { units: units === "inch" ? "inch" : "mm", ...value.options };
  const set = (change: NcOptions): void =>
    void update((stored) => ({ ...stored, options: { ...stored.options, ...change } }));
  const preview = useJob("previewProgram", isReady ? [lastValid, options] : undefined);
  const job = useLongJob("program");
  const save = (): void =>
    job.start([lastValid, options], (bytes) => download("cusplab.nc", bytes as BlobPart));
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
      {isLathe && options.dialect !== "g71" && (
        <p class="note">
          On a Fanuc lathe this needs G-code system B or C. In system A, G90 and G94 are cutting
          cycles.
        </p>
      )}
      <Segments
        label="Units of the program"
        options={UNITS}
        value={options.units ?? "mm"}
        onChange={(units) => set({ units })}
      />
      {isLathe && (
        <Segments
          label="What X means"
          options={X_WORDS}
          value={options.x_is_diameter ? "diameter" : "radius"}
          onChange={(x) => set({ x_is_diameter: x === "diameter" })}
        />
      )}
      <label class="tick">
        Work offset
        <select
          value={options.work_offset ?? ""}
          onChange={(event) => set({ work_offset: event.currentTarget.value || undefined })}
        >
          <option value="">G54, or your own</option>
          {OFFSETS.map((code) => (
            <option key={code}>{code}</option>
          ))}
        </select>
      </label>
      <LooseNumber
        path="tool_number"
        value={options.tool_number}
        onChange={(tool_number) => set({ tool_number })}
      />
      {lastValid.part && lastValid.process !== "face_cut" && (
        <LooseNumber
          path="tolerance_nm"
          value={options.tolerance_nm}
          onChange={(tolerance_nm) => set({ tolerance_nm })}
        />
      )}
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
      <Fault problem={notice} />
    </>
  );
  const listing = (
    <section class="card pad wide" aria-label="Program" aria-busy={preview.busy}>
      <h2>Program</h2>
      <Fault problem={preview.problem} />
      <pre class={preview.problem ? "outdated" : undefined}>{preview.value}</pre>
    </section>
  );
  return { inputs, listing };
}
