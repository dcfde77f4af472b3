import type { JSX } from "preact";
import { Live, type Optimised, type UnitSystem } from "#engine";
import { changed, type Document } from "../basics/document";
import { useLongJob } from "../engine/long-job";
import { Controls, More } from "../form/controls";
import { JobButton } from "../form/job-button";
import { usePicking } from "../plots/figure-panel";
import { Panel } from "../plots/panel";
import { useCanvas, useDrawing } from "../plots/use-plot";
import { GroupCard } from "../screen/readouts";
import { useReport } from "../screen/screen";
import { TARGET } from "../state/processes";
import { useSessionState } from "../state/session-state";
import { useWorkbench } from "../state/workbench";
import { PlanScreen } from "./plan-screen";

const limit = (key: string): string => `limits.${key}`;
const MOST = [
  "max_spindle_rpm",
  "max_feed_mm_min",
  "max_step_um",
  "max_chip_thickness_um",
  "margin_mm",
].map(limit);
const LEAST = ["min_feed_mm_min", "min_step_um", "min_entry_mm"].map(limit);

interface Search {
  input: Document;
  units: UnitSystem;
  result: Optimised;
}

/**
 * Tells whether `now` is still the case that was searched, either as it was or with one of the
 * plans applied.
 */
function holdsFor({ input, result }: Search, now: Document): boolean {
  const edits = result.summary.readouts[0]?.action?.edits ?? [];
  const premises = Live.search_premises(now);
  return [input, changed(input, edits)].some((then) => Live.search_premises(then) === premises);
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
  const { lastValid, units } = useWorkbench();
  const job = useLongJob("optimise");
  const [last, setLast] = useSessionState<Search | undefined>("optimum", undefined);
  const isCurrent = last?.units === units && holdsFor(last, lastValid);
  const start = (): void =>
    job.start([lastValid, units], (result) => setLast({ input: lastValid, units, result }));
  const inputs = (
    <>
      <Controls paths={[TARGET]} />
      <JobButton label="Find the quickest plan" job={job} onClick={start} />
      <h2>Limits</h2>
      <Controls paths={[...MOST, "machine.ramp_tolerance_ms"]} />
      <More title="Lower limits" paths={LEAST} />
    </>
  );
  return (
    <PlanScreen report={useReport("plan")} inputs={inputs}>
      {isCurrent ? (
        <Result result={last.result} />
      ) : (
        <p class="card splash wide">
          {last && "The job has changed since the last search. "}
          The search tries both strategies, and every feed, step and entry within the limits. If the
          job has trials, the search goes no faster and no wider than they did.
        </p>
      )}
    </PlanScreen>
  );
}
