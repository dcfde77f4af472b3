import type { JSX } from "preact";
import type { NcOptions } from "#engine";
import { canonical } from "../basics/document";
import { useJob } from "../engine/client";
import { useLongJob } from "../engine/long-job";
import { exportFile } from "../form/export";
import { Fault } from "../form/files";
import { JobButton } from "../form/job-button";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { TextArea } from "../form/text-box";
import { setNcOptions } from "../state/job-actions";
import { openJob } from "../state/open-job";
import { USUAL_OPTIONS } from "../state/stored";
import { useWorkbench } from "../state/workbench";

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
  const { lastValid, units, stale } = useWorkbench();
  const isLathe = lastValid.process === "turning";
  const usual = USUAL_OPTIONS.value.options;
  const own = openJob.value.nc_options ?? usual;
  const options: NcOptions = { units: units === "inch" ? "inch" : "mm", ...own };
  const set = (change: NcOptions): void => setNcOptions(change, usual);
  const makeUsual = (): void => void USUAL_OPTIONS.update(() => ({ version: 1, options: own }));
  const preview = useJob("previewProgram", isReady ? [lastValid, options] : undefined);
  const job = useLongJob("program", [lastValid, canonical(options), stale]);
  const save = (): void =>
    job.start([lastValid, options], (bytes) => exportFile("cusplab.nc", bytes as BlobPart));
  const inputs = (
    <>
      <p class="banner">
        This program has not been proven on a machine. Check it, and dry run it above the part.
      </p>
      <JobButton
        label="Download the program"
        job={job}
        disabled={Boolean(preview.problem) && !preview.busy}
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
          <option value="">G54 (default)</option>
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
        <div key={key}>
          <h2>{label}</h2>
          <TextArea
            aria-label={label}
            rows={3}
            maxLength={2000}
            autocapitalize="characters"
            spellcheck={false}
            value={options[key] ?? ""}
            onChange={(lines) => set({ [key]: lines })}
          />
        </div>
      ))}
      <p class="note">
        These options belong to this job.
        {canonical(own) === canonical(usual) && " New jobs start with the same."}
      </p>
      {canonical(own) !== canonical(usual) && (
        <div class="buttons">
          <button type="button" onClick={makeUsual}>
            Start new jobs with these options
          </button>
        </div>
      )}
      <Fault problem={USUAL_OPTIONS.notice} />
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
