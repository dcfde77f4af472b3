import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Steps } from "../screen/steps";
import { AnalyseStep, DiagnoseStep } from "./analyse-steps";
import { ExportStep } from "./export-step";
import { OpenStep } from "./open-step";
import { ReportStep } from "./report-step";
import { MeasurementContext, useNewMeasurementSession } from "./session";

const STEPS = [
  { value: "open", label: "Open", Step: OpenStep },
  { value: "analyse", label: "Analyse", Step: AnalyseStep },
  { value: "diagnose", label: "Diagnose", Step: DiagnoseStep },
  { value: "report", label: "Report", Step: ReportStep },
  { value: "export", label: "Export", Step: ExportStep },
] as const;

export function MeasuredView(): JSX.Element {
  const session = useNewMeasurementSession();
  useEffect(() => {
    const take = (event: Event, data: DataTransfer | null): void => {
      const isTyping =
        event.target instanceof Element &&
        event.target.matches("input:is([type=text], [type=search])");
      const [file, text] = [data?.files[0], isTyping ? "" : data?.getData("text/plain")];
      if (file) session.take(file.name, file);
      else if (text?.trim()) session.take("Pasted text", new Blob([text]));
      else return;
      event.preventDefault();
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("dragover", (event) => event.preventDefault(), { signal });
    addEventListener("drop", (event) => take(event, event.dataTransfer), { signal });
    document.addEventListener("paste", (event) => take(event, event.clipboardData), { signal });
    return () => listening.abort();
  }, [session]);
  const jump = useMemo(() => session.pending && { to: "open" }, [session.pending]);
  return (
    <MeasurementContext.Provider value={session}>
      <Steps steps={STEPS} jump={jump} />
    </MeasurementContext.Provider>
  );
}
