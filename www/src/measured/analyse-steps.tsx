import type { JSX } from "preact";
import { Page } from "#cusplab";
import { useJob } from "../engine/client";
import { More } from "../form/controls";
import { mainOf } from "../form/entry";
import { DrawnPanel } from "../plots/drawn-panel";
import { useWorkbench } from "../state/workbench";
import { StudyScreen } from "../views/study-screen";
import { useBench } from "./bench";
import { INVITATION } from "./open-step";
import { Opener } from "./opener";
import { FormAndFilters } from "./preparation";

function panels(
  titles: string[],
  maps: number[],
): (figures: Uint8Array[], busy: boolean) => JSX.Element[] {
  return (figures, busy) =>
    figures.map((figure, k) => (
      <DrawnPanel
        key={titles[k]}
        title={titles[k] as string}
        reads={maps.includes(k)}
        {...{ figure, busy }}
      />
    ));
}

export function AnalyseStep(): JSX.Element {
  const { units } = useWorkbench();
  const { source, options } = useBench();
  const outcome = useJob("analyse", source && [source, options, units]);
  return (
    <StudyScreen
      outcome={source && outcome}
      basis={Page.preparation(options, units)}
      invitation={INVITATION}
      inputs={
        <>
          <Opener />
          <FormAndFilters />
        </>
      }
      pictures={panels(["Surface", "Material ratio", "Spectra of lines", "Spectrum"], [0])}
    />
  );
}

export function DiagnoseStep(): JSX.Element {
  const { good, process, units } = useWorkbench();
  const { source, options } = useBench();
  const outcome = useJob("diagnose", source && [source, good, options, units]);
  return (
    <StudyScreen
      outcome={source && outcome}
      basis={Page.preparation(options, units)}
      invitation={INVITATION}
      inputs={
        <>
          <Opener />
          <FormAndFilters />
          <More title="The case that cut it" paths={mainOf(process, good)} />
        </>
      }
      pictures={panels(["Measured", "Predicted", "Why it is this rough", "Mean groove"], [0, 1])}
    />
  );
}
