import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { Steps } from "../views/steps";
import { AnalyseStep, DiagnoseStep } from "./analyse-steps";
import { BenchContext, useNewBench } from "./bench";
import { ExportStep } from "./export-step";
import { OpenStep } from "./open-step";

const STEPS = [
  { value: "open", label: "Open", Step: OpenStep },
  { value: "analyse", label: "Analyse", Step: AnalyseStep },
  { value: "diagnose", label: "Diagnose", Step: DiagnoseStep },
  { value: "export", label: "Export", Step: ExportStep },
] as const;

export function MeasuredView(): JSX.Element {
  const bench = useNewBench();
  useEffect(() => {
    const take = (event: Event, data: DataTransfer | null): void => {
      const isTyping = event.target instanceof Element && event.target.matches("input[type=text]");
      const [file, text] = [data?.files[0], isTyping ? "" : data?.getData("text/plain")];
      if (file) bench.take(file.name, file);
      else if (text?.trim()) bench.take("Pasted text", new Blob([text]));
      else return;
      event.preventDefault();
    };
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("dragover", (event) => event.preventDefault(), { signal });
    addEventListener("drop", (event) => take(event, event.dataTransfer), { signal });
    document.addEventListener("paste", (event) => take(event, event.clipboardData), { signal });
    return () => listening.abort();
  }, [bench]);
  const jump = useMemo(() => bench.pending && { to: "open" }, [bench.pending]);
  return (
    <BenchContext.Provider value={bench}>
      <Steps steps={STEPS} jump={jump} />
    </BenchContext.Provider>
  );
}
