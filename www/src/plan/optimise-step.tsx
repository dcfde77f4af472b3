import type { JSX } from "preact";
import type { Optimised } from "#cusplab";
import { useLongJob } from "../engine/long-job";
import { Controls, More, TARGET } from "../form/controls";
import { JobButton } from "../form/job-button";
import { usePicking } from "../plots/figure-panel";
import { Panel } from "../plots/panel";
import { useCanvas, useDrawing } from "../plots/use-plot";
import { changed, type Document, valueAt } from "../state/document";
import { useKept } from "../state/kept";
import { useWorkbench } from "../state/workbench";
import { GroupCard } from "../views/readouts";
import { useReport } from "../views/screen";
import { PlanScreen } from "./plan-screen";

const limit = (key: string): string => `limits.${key}`;
const MOST = ["max_spindle_rpm", "max_feed_mm_min", "max_step_um", "max_chip_thickness_um"].map(
  limit,
);
const LEAST = ["min_feed_mm_min", "min_step_um", "min_entry_mm"].map(limit);

/** The case as it would be with the best plan, so that applying any plan leaves it the same. */
function premises(input: Document, { summary }: Optimised): string {
  const planned = changed(input, summary.readouts[0]?.action?.edits ?? []);
  const rpm = valueAt(input, limit("max_spindle_rpm")) ?? valueAt(input, "cut.spindle_rpm");
  const sorted = (_: string, value: unknown): unknown =>
    value?.constructor === Object ? Object.entries(value).sort() : value;
  return JSON.stringify([planned, rpm], sorted);
}

function Result({ result }: { result: Optimised }): JSX.Element {
  const plot = { ...useDrawing(useCanvas(), result.figure), busy: false };
  return (
    <>
      <GroupCard group={result.summary} />
      <Panel title="Time against roughness" plot={plot} touch={usePicking(plot)} />
    </>
  );
}

export function OptimiseStep(): JSX.Element {
  const { good, units } = useWorkbench();
  const job = useLongJob("optimise");
  const [last, setLast] = useKept<{ result: Optimised; premises: string } | undefined>(
    "optimum",
    undefined,
  );
  const isCurrent = last && last.premises === premises(good, last.result) + units;
  const start = (): void =>
    job.start([good, units], (result) =>
      setLast({ result, premises: premises(good, result) + units }),
    );
  const inputs = (
    <>
      <Controls paths={[TARGET]} />
      <JobButton label="Find the quickest plan" job={job} onClick={start} />
      <h2>Limits</h2>
      <Controls paths={MOST} />
      <More title="Lower limits" paths={LEAST} />
    </>
  );
  return (
    <PlanScreen report={useReport("plan")} inputs={inputs}>
      {isCurrent ? (
        <Result result={last.result} />
      ) : (
        <p class="card splash wide">
          {last && "The case has changed since the last search. "}
          The search tries both strategies, and every feed, step and entry within the limits.
        </p>
      )}
    </PlanScreen>
  );
}
