import type { JSX } from "preact";
import { Live } from "#engine";
import { useJob } from "../engine/client";
import { More } from "../form/controls";
import { forCase } from "../form/entry";
import { DrawnPanel } from "../plots/drawn-panel";
import { AddTrialButton } from "../screen/add-trial";
import { StudyScreen } from "../screen/study-screen";
import { controlsOf } from "../state/processes";
import { useWorkbench } from "../state/workbench";
import { MapPanels } from "./map-panels";
import { INVITATION } from "./open-step";
import { NoFileYet, Opener } from "./opener";
import { FormAndFilters } from "./preparation";
import { isMadeUp, useMeasurementSession } from "./session";

const DIAGNOSIS = ["Measured", "Predicted", "Why it is this rough", "Mean groove"];

const NOT_MEASURED = {
  field: "file",
  message: "This surface is made up. It tells you nothing about your machine.",
};

export function AnalyseStep(): JSX.Element {
  const { units } = useWorkbench();
  const { source, options } = useMeasurementSession();
  const outcome = useJob("analyse", source && [source, options, units]);
  const isCurrent = source && !outcome.busy && !outcome.problem;
  const finish = isCurrent && outcome.value?.finish;
  return (
    <StudyScreen
      outcome={source && outcome}
      basis={Live.preparation(options, units)}
      invitation={INVITATION}
      inputs={
        <>
          <Opener />
          {finish && (
            <div class="buttons">
              <AddTrialButton
                label="Add as a trial of this cut"
                given={finish}
                warnings={isMadeUp(source) ? [NOT_MEASURED] : outcome.value?.report.warnings}
              />
            </div>
          )}
          <FormAndFilters />
        </>
      }
      pictures={([surface, material, spectra, spectrum, relief], busy) => (
        <>
          {relief ? (
            <MapPanels map={surface} {...{ relief, busy }} />
          ) : (
            <DrawnPanel title="Surface" figure={surface} busy={busy} wide />
          )}
          <DrawnPanel title="Material ratio" figure={material} busy={busy} />
          <DrawnPanel title="Spectra of lines" figure={spectra} busy={busy} />
          {spectrum && <DrawnPanel title="Spectrum" figure={spectrum} busy={busy} />}
        </>
      )}
    >
      <NoFileYet />
    </StudyScreen>
  );
}

export function DiagnoseStep(): JSX.Element {
  const { lastValid, process, units } = useWorkbench();
  const { source, options } = useMeasurementSession();
  const outcome = useJob("diagnose", source && [source, lastValid, options, units]);
  return (
    <StudyScreen
      outcome={source && outcome}
      basis={Live.preparation(options, units)}
      invitation={INVITATION}
      inputs={
        <>
          <Opener />
          <FormAndFilters />
          <More title="How the part was cut" paths={forCase(controlsOf(process), lastValid)} />
        </>
      }
      pictures={(figures, busy) =>
        figures.map((figure, k) => (
          <DrawnPanel key={k} title={DIAGNOSIS[k] as string} reads={k < 2} {...{ figure, busy }} />
        ))
      }
    >
      <NoFileYet />
    </StudyScreen>
  );
}
