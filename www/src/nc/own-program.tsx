import type { JSX } from "preact";
import type { Report, Topic } from "#engine";
import { canonical } from "../basics/document";
import { useJob } from "../engine/client";
import { useLongJob } from "../engine/long-job";
import { useLacksRadius } from "../form/drawing-form";
import { exportFile } from "../form/export";
import { Fault } from "../form/files";
import { JobButton, Waiting } from "../form/job-button";
import { Headline } from "../screen/readouts";
import { Groups, Screen, useReport } from "../screen/screen";
import { useWorkbench } from "../state/workbench";
import { DryRunPictures, isRefused } from "./dry-run";
import { ProgramOptions, useNcOptions } from "./options";

/** The job's answer, with the dry run's verdict unless that is clean and the job's is not. */
function together(job: Report, dryRun: Report | undefined): Report {
  const found = dryRun?.warnings ?? [];
  const isNew = ({ field }: { field: string }): boolean =>
    !found.some((warning) => warning.field === field);
  return {
    ...job,
    ruling:
      !dryRun?.ruling?.verdict && job.ruling?.verdict === "misses" ? job.ruling : dryRun?.ruling,
    warnings: [...found, ...job.warnings.filter(isNew)],
  };
}

/** Writes the job's NC program and dry-runs it. `topic` names the job's figures that go with it. */
export function OwnProgram(props: { topic: Topic; withGroups?: boolean }): JSX.Element {
  const { lastValid, units, stale } = useWorkbench();
  const source = { input: lastValid, options: useNcOptions() };
  const [job, outcome] = [useReport(props.topic), useJob("dryRun", [source, units])];
  const problem = outcome.busy ? undefined : outcome.problem;
  const study = outcome.problem ? undefined : outcome.value;
  const lacksRadius = useLacksRadius() && lastValid.process !== "face_cut";
  const download = useLongJob("program", [lastValid, canonical(source.options), stale]);
  const report = {
    value: job.value && together(job.value, outcome.busy ? undefined : study?.report),
    problem: job.problem ?? problem,
    busy: job.busy || outcome.busy,
  };
  const inputs = (
    <>
      <p class="banner">
        This program has not been proven on a machine. Check it, and run it above the part first.
      </p>
      {lacksRadius && (
        <Fault problem="The part has no radius yet, so this program would cut it flat. Under Part, type the radius or choose Flat." />
      )}
      <JobButton
        label="Download the program"
        job={download}
        disabled={
          lacksRadius ||
          (!outcome.busy && !outcome.cancelled && (Boolean(problem) || isRefused(study)))
        }
        onClick={() => download.start([source], (text) => exportFile("cusplab.nc", text))}
      />
      <ProgramOptions />
    </>
  );
  return (
    <Screen report={report} basis="The dry run is checking the program." inputs={inputs}>
      <Waiting job={outcome} />
      {study && (
        <section class="card pad wide" aria-label="Dry run" aria-busy={outcome.busy}>
          <h2>Dry run</h2>
          <Headline read={() => study.report.headline} />
        </section>
      )}
      <DryRunPictures {...{ source, outcome }} />
      <Groups report={{ value: study?.report, busy: outcome.busy }} />
      {props.withGroups && <Groups report={job} />}
    </Screen>
  );
}
