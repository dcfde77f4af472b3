import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { useDropping } from "../form/files";
import { type StepList, Steps } from "../screen/steps";
import { useWorkbench } from "../state/workbench";
import { AnalyseStep, DiagnoseStep } from "./analyse-steps";
import { ExportStep } from "./export-step";
import { OpenStep } from "./open-step";
import { FormStep, RippleStep } from "./optic-steps";
import { ReportStep } from "./report-step";
import { MeasurementContext, useNewMeasurementSession } from "./session";

export const FILE_STEPS: StepList = [
  { value: "open", label: "Surface file", Step: OpenStep },
  { value: "analyse", label: "Analyse", Step: AnalyseStep },
  { value: "diagnose", label: "Diagnose", Step: DiagnoseStep },
  { value: "form", label: "Form", Step: FormStep },
  { value: "ripple", label: "Ripple", Step: RippleStep },
  { value: "report", label: "Report", Step: ReportStep },
  { value: "export", label: "Export", Step: ExportStep },
];

/** Holds the measured file for the steps that show it, and takes one that is dropped or pasted. */
export function MeasureView({ steps }: { steps: StepList }): JSX.Element {
  const session = useNewMeasurementSession();
  const { step, setStep } = useWorkbench();
  // The other steps have boxes of their own, into which the user pastes other tables.
  const takesText = step === "correct" || FILE_STEPS.some(({ value }) => value === step);
  const takesFiles = takesText || (step ?? steps[0].value) === steps[0].value;
  // These steps ask their own questions about a file.
  const staysHere = ["program", "form", "ripple", "correct"].includes(step ?? "");
  useEffect(() => {
    if (session.pending && !staysHere) setStep("open");
  }, [session.pending, staysHere, setStep]);
  useDropping(session.take, takesText ? "files and text" : takesFiles ? "files" : "nothing");
  return (
    <MeasurementContext.Provider value={session}>
      <Steps steps={steps} />
    </MeasurementContext.Provider>
  );
}
