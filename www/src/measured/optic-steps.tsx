import type { JSX } from "preact";
import type { OpticStudy, Studied } from "#engine";
import { type Outcome, useJob } from "../engine/client";
import { More } from "../form/controls";
import { forCase } from "../form/entry";
import { DrawnPanel } from "../plots/drawn-panel";
import { StudyScreen } from "../screen/study-screen";
import { controlsOf } from "../state/processes";
import { useWorkbench } from "../state/workbench";
import { INVITATION } from "./open-step";
import { NoFileYet, Opener } from "./opener";
import {
  ApertureInputs,
  BandInputs,
  FileFold,
  FormTolerances,
  TermSwitches,
  UnitInputs,
  ZernikeOrderChoice,
} from "./optic-inputs";
import { useMeasurementSession } from "./session";
import { UnusedEntries } from "./unused-entries";

/** Measures the open file as an optic. There is no outcome without a file. */
export function useOptic(which: OpticStudy): Outcome<Studied> | undefined {
  const { lastValid, units } = useWorkbench();
  const { source, optic } = useMeasurementSession();
  const outcome = useJob("optic", source && [source, which, lastValid, optic, units]);
  return source && outcome;
}

export function FormStep(): JSX.Element {
  const outcome = useOptic("form");
  return (
    <StudyScreen
      outcome={outcome}
      basis="Type the drawing's tolerances to see whether the part passes."
      invitation={INVITATION}
      inputs={
        <>
          <Opener kind="optic" />
          <UnusedEntries />
          <ApertureInputs />
          <TermSwitches title="Remove" group="remove" />
          <UnitInputs />
          <FormTolerances />
          <ZernikeOrderChoice />
          <FileFold opensFor={outcome?.problem?.field} />
        </>
      }
      pictures={([error], busy) => (
        <DrawnPanel title="Form error" figure={error} busy={busy} reads wide tall />
      )}
    >
      <NoFileYet kind="optic" />
    </StudyScreen>
  );
}

export function RippleStep(): JSX.Element {
  const { lastValid, process } = useWorkbench();
  return (
    <StudyScreen
      outcome={useOptic("ripple")}
      basis="These figures are for the clear aperture that is set under Form."
      invitation={INVITATION}
      inputs={
        <>
          <Opener kind="optic" />
          <UnusedEntries />
          <BandInputs />
          <More title="How the part was cut" paths={forCase(controlsOf(process), lastValid)} />
        </>
      }
      pictures={([ripple, spectra, rings], busy) => (
        <>
          <DrawnPanel title="Spectrum" figure={spectra} busy={busy} wide />
          <DrawnPanel title="Without the form" figure={ripple} busy={busy} reads wide={!rings} />
          {rings && <DrawnPanel title="Rings" figure={rings} busy={busy} />}
        </>
      )}
    >
      <NoFileYet kind="optic" />
    </StudyScreen>
  );
}
