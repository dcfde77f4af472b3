/** The inputs that say how a file is measured as an optic, and what its drawing allows. */

import type { JSX } from "preact";
import type { FormUnit } from "#engine";
import { type Change, numberAt, valueAt } from "../basics/document";
import { attempt } from "../basics/problem";
import { entryOf } from "../form/entry";
import { Fold } from "../form/fold";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { Tick } from "../form/tick";
import { useWorkbench } from "../state/workbench";
import { useMeasurementSession } from "./session";
import { useUnusedEntries } from "./unused-entries";

type Options = readonly [{ value: string; label: string }, ...{ value: string; label: string }[]];

const [NM, WAVES, FRINGES] = [
  { value: "nm", label: "nm" },
  { value: "waves", label: "waves" },
  { value: "fringes", label: "fringes" },
];
const ORDERS: Options = [
  { value: "fringe", label: "Fringe" },
  { value: "noll", label: "Noll" },
];
const DESIGNS: Options = [
  { value: "", label: "Find out" },
  { value: "whole", label: "Whole shape" },
  { value: "departure", label: "Less a sphere" },
  { value: "none", label: "Error only" },
];
const HEIGHTS: Options = [
  { value: "", label: "As read" },
  { value: "false", label: "Surface" },
  { value: "true", label: "Wavefront" },
];
/** The options that are not stored as their text. */
const STORED: Record<string, boolean | undefined> = { "": undefined, false: false, true: true };
const SPECTRUM_UNITS: Options = [
  { value: "um3", label: "µm³, f per µm" },
  { value: "nm2_mm", label: "nm²·mm, f per mm" },
];
const TERMS = ["Power", "Astigmatism", "Coma", "Spherical"];

/** Gives a function that reads a typed height as a value of this field, in this unit. */
function useHeightReader(): (path: string, text: string, unit: string) => number {
  const [{ process, units }, { optic }] = [useWorkbench(), useMeasurementSession()];
  return (path, text, unit) =>
    entryOf(process, path, units).parse_height(
      text,
      unit as FormUnit,
      numberAt(optic, "wavelength_nm"),
    );
}

/** Shows some numbers. With a `unit`, they are heights of the form in that unit. */
function Numbers({ paths, unit }: { paths: string[]; unit?: string }): JSX.Element {
  const { optic, editOptic } = useMeasurementSession();
  const [read, [, setUnused]] = [useHeightReader(), useUnusedEntries()];
  return (
    <div class="controls">
      {paths.map((path) => (
        <LooseNumber
          key={path}
          path={path}
          symbol={unit}
          value={numberAt(optic, path)}
          parse={unit ? (text) => read(path, text, unit) : undefined}
          onDropped={(sentence) => setUnused(path, sentence)}
          onChange={(value) => {
            setUnused(path);
            editOptic([{ path, value }]);
          }}
        />
      ))}
    </div>
  );
}

/** Gives the option that is chosen at a path. The first is the default. */
function useChosen(path: string, options: Options): string {
  return String(valueAt(useMeasurementSession().optic, path) ?? options[0].value);
}

interface ChoiceProps {
  path: string;
  label: string;
  options: Options;
  /** Gives the other changes that go with a new choice. */
  along?: (value: string) => Change[];
}

function Choice({ path, label, options, along }: ChoiceProps): JSX.Element {
  const { editOptic } = useMeasurementSession();
  const choose = (value: string): void =>
    editOptic([
      { path, value: value in STORED ? STORED[value] : value },
      ...(along?.(value) ?? []),
    ]);
  return (
    <div class="choice">
      <p class="note">{label}</p>
      <Segments {...{ label, options }} value={useChosen(path, options)} onChange={choose} />
    </div>
  );
}

function Switch({ path, label }: { path: string; label: string }): JSX.Element {
  const { optic, editOptic } = useMeasurementSession();
  return (
    <Tick
      label={label}
      isTicked={valueAt(optic, path) === true}
      onChange={(isTicked) => editOptic([{ path, value: isTicked || undefined }])}
    />
  );
}

/** Tells whether the user has set any of these, so that their fold can show them. */
function useIsSet(paths: string[]): boolean {
  const { optic } = useMeasurementSession();
  return paths.some((path) => valueAt(optic, path) !== undefined);
}

/** Shows some tolerances in the unit that the user chooses. Another unit converts them. */
function Limits({ paths, ...choice }: ChoiceProps & { paths: string[] }): JSX.Element {
  const [{ optic }, read] = [useMeasurementSession(), useHeightReader()];
  const unit = useChosen(choice.path, choice.options);
  const converted = (to: string): Change[] =>
    paths.flatMap((path) => {
      const result = attempt(() => read(path, `${numberAt(optic, path)} ${unit}`, to));
      return "value" in result ? [{ path, value: result.value }] : [];
    });
  return (
    <>
      <Choice {...choice} along={converted} />
      <Numbers {...{ paths, unit }} />
    </>
  );
}

export function ApertureInputs(): JSX.Element {
  return (
    <>
      <Numbers paths={["clear_aperture_mm", "inner_aperture_mm"]} />
      <Switch path="remove_spikes" label="Remove spikes" />
    </>
  );
}

export function TermSwitches({
  title,
  group,
}: {
  title: string;
  group: "remove" | "leave";
}): JSX.Element {
  return (
    <>
      <h2>{title}</h2>
      <div class="switches">
        {TERMS.map((label) => (
          <Switch key={label} path={`${group}.${label.toLowerCase()}`} label={label} />
        ))}
      </div>
    </>
  );
}

/** Holds what a file does not say about itself. `opensFor` is the field that a message points to. */
export function FileFold({ opensFor }: { opensFor?: string }): JSX.Element {
  const { lastValid } = useWorkbench();
  const numbers = ["turned_deg", "measured_diameter_mm", "centre_x_mm", "centre_y_mm"];
  const isSet = useIsSet([...numbers, "is_wavefront", "is_mirrored", "design"]);
  return (
    <Fold title="The file" opensFor={isSet || ["design", "is_wavefront"].includes(opensFor ?? "")}>
      <Choice path="is_wavefront" label="What its heights are" options={HEIGHTS} />
      <p class="note">The heights of a wavefront that a mirror reflected are halved.</p>
      {lastValid.part && (
        <Choice path="design" label="What it holds of the design" options={DESIGNS} />
      )}
      <Switch path="is_mirrored" label="It is a mirror image of the part" />
      <Numbers paths={numbers} />
      <p class="note">
        The angle runs anticlockwise from the map's x. The centre is measured from the map's lower
        left corner.
      </p>
    </Fold>
  );
}

export function UnitInputs(): JSX.Element {
  const { units } = useWorkbench();
  const length = units === "inch" ? { ...NM, label: "µin" } : NM;
  return (
    <>
      <Choice path="unit" label="Show the form in" options={[length, WAVES, FRINGES]} />
      <Numbers paths={["wavelength_nm"]} />
    </>
  );
}

export function FormTolerances(): JSX.Element {
  const [iso, heights, slopes] = [
    ["power", "irregularity", "symmetric"],
    ["pv", "pvr", "rms", "rmsi"],
    ["slope_rms_urad", "slope_max_urad"],
  ].map((keys) => keys.map((key) => `tolerances.${key}`)) as [string[], string[], string[]];
  return (
    <Fold title="Tolerances" opensFor={useIsSet([...iso, ...heights, ...slopes])}>
      <Limits
        path="tolerances.iso_unit"
        label="The drawing's 3/A(B/C) is in"
        options={[FRINGES, WAVES, NM]}
        paths={iso}
      />
      <Limits
        path="tolerances.unit"
        label="Its PV and RMS are in"
        options={[NM, WAVES, FRINGES]}
        paths={heights}
      />
      <Numbers paths={[...slopes, "slope_length_mm"]} />
    </Fold>
  );
}

export function ZernikeOrderChoice(): JSX.Element {
  return <Choice path="order" label="Order of the Zernike terms" options={ORDERS} />;
}

export function BandInputs(): JSX.Element {
  const line = ["psd_a", "psd_b", "psd_band.shortest_mm", "psd_band.longest_mm"].map(
    (key) => `tolerances.${key}`,
  );
  const band = (name: string): string[] => [
    `${name}.shortest_mm`,
    `${name}.longest_mm`,
    `tolerances.${name}_rms_nm`,
  ];
  return (
    <>
      <h2>Bands</h2>
      <p class="note">Give each band by the lengths of its waves, and its tolerance as RMS.</p>
      <Numbers paths={[...band("ripple"), ...band("roughness")]} />
      <Fold title="Limit line of ISO 10110-8" opensFor={useIsSet(line)}>
        <p class="note">The spectrum must stay under A divided by f to the power of B.</p>
        <Choice
          path="tolerances.psd_unit"
          label="The drawing gives the line in"
          options={SPECTRUM_UNITS}
        />
        <Numbers paths={line} />
      </Fold>
    </>
  );
}
