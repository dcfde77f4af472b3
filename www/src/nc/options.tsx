import type { JSX } from "preact";
import type { NcDialect, NcOptions } from "#engine";
import { canonical, valueAt } from "../basics/document";
import { Fault } from "../form/files";
import { Fold } from "../form/fold";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { TextArea } from "../form/text-box";
import { setNcOptions } from "../state/job-actions";
import { openJob } from "../state/open-job";
import { USUAL_OPTIONS } from "../state/stored";
import { useWorkbench } from "../state/workbench";

const CONTROLS: Record<NcDialect, string> = {
  iso: "Fanuc, or plain ISO",
  linuxcnc: "LinuxCNC",
  moore: "Moore Nanotech",
  g71: "Another with G71 for mm",
};
const UNITS = [
  { value: "mm", label: "Millimetres" },
  { value: "inch", label: "Inches" },
] as const;
const X_WORDS = [
  { value: "radius", label: "X is a radius" },
  { value: "diameter", label: "X is a diameter" },
] as const;
/** Lathes differ in these, and a wrong one cuts backwards or mirrors the part. */
const DIRECTIONS = [
  { key: "x_negative", label: "Side of the tool", usual: "Tool at +X", other: "Tool at −X" },
  {
    key: "spindle_reversed",
    label: "Direction of the spindle",
    usual: "Forwards: M03, or C rises",
    other: "Backwards: M04, or C falls",
  },
  {
    key: "c_reversed",
    label: "Direction of C, for a servo",
    usual: "C 90° puts the part's +y at +X",
    other: "C 90° puts its −y there",
  },
] as const;
const OFFSETS = ["G54", "G55", "G56", "G57", "G58", "G59"];
const OWN_LINES = [
  { key: "header", label: "Your header" },
  { key: "after_spindle", label: "After the spindle starts, such as a dwell" },
  { key: "footer", label: "Your footer" },
] as const;

/** Chooses a control by its name. `unset` names the choice of none, where that is one. */
export function ControlChoice(props: {
  value: NcDialect | undefined;
  unset?: string;
  onChange: (dialect: NcDialect | undefined) => void;
}): JSX.Element {
  return (
    <label class="tick">
      Control
      <select
        value={props.value ?? ""}
        onChange={(event) => props.onChange((event.currentTarget.value as NcDialect) || undefined)}
      >
        {props.unset && <option value="">{props.unset}</option>}
        {Object.entries(CONTROLS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

const chosenOptions = (): NcOptions => openJob.value.nc_options ?? USUAL_OPTIONS.value.options;

/** Gives the options of the job's program. Its units follow the page's until the user chooses. */
export function useNcOptions(): NcOptions {
  return { units: useWorkbench().units === "inch" ? "inch" : "mm", ...chosenOptions() };
}

/** Says how the job's program is set up, for the setup sheet. */
export function useProgramRows(isServo: boolean): [label: string, value: string][] {
  const [options, isLathe] = [useNcOptions(), useWorkbench().process.key === "turning"];
  const directions = DIRECTIONS.filter(({ key }) => isLathe && (isServo || key !== "c_reversed"));
  const rows: [string, string | number | undefined | false][] = [
    ["Control", CONTROLS[options.dialect ?? "iso"]],
    ["Units", options.units],
    ["Work offset", options.work_offset],
    ["Tool number", options.tool_number],
    ["Roughing tool number", options.roughing_tool_number],
    ["X", isLathe && (options.x_is_diameter ? "a diameter" : "a radius")],
    ...directions.map(({ key, label, usual, other }): [string, string] => [
      label,
      options[key] ? other : usual,
    ]),
  ];
  return rows.flatMap(([label, value]) => (value ? [[label, String(value)]] : []));
}

/** Shows the options of the job's NC program. */
export function ProgramOptions(): JSX.Element {
  const { lastValid } = useWorkbench();
  const isLathe = lastValid.process === "turning";
  const [options, own, usual] = [useNcOptions(), chosenOptions(), USUAL_OPTIONS.value.options];
  const dialect = options.dialect ?? "iso";
  const set = (change: NcOptions): void => setNcOptions(change, usual);
  const makeUsual = (): void => void USUAL_OPTIONS.update(() => ({ version: 1, options: own }));
  return (
    <>
      <ControlChoice value={dialect} onChange={(dialect) => set({ dialect })} />
      {(dialect === "g71" || dialect === "moore") && (
        <p class="problem">
          For ultra-precision controls only. On a lathe, G70 and G71 are cutting cycles.
        </p>
      )}
      {isLathe && dialect === "iso" && (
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
      {isLathe && (
        <Fold title="Side and direction" opensFor={DIRECTIONS.some(({ key }) => options[key])}>
          {DIRECTIONS.map(({ key, label, usual, other }) => (
            <div key={key} class="choice">
              <p>{label}</p>
              <Segments
                label={label}
                options={[
                  { value: "usual", label: usual },
                  { value: "other", label: other },
                ]}
                value={options[key] ? "other" : "usual"}
                onChange={(way) => set({ [key]: way === "other" || undefined })}
              />
            </div>
          ))}
        </Fold>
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
      {valueAt(lastValid, "roughing.nose_radius_mm") && (
        <LooseNumber
          path="roughing_tool_number"
          value={options.roughing_tool_number}
          onChange={(roughing_tool_number) => set({ roughing_tool_number })}
        />
      )}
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
}
