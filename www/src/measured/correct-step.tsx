import type { JSX } from "preact";
import { Live } from "#engine";
import { changed, type Document } from "../basics/document";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { Fault } from "../form/files";
import { Fold } from "../form/fold";
import { Waiting } from "../form/job-button";
import { useNcOptions } from "../nc/options";
import { DrawnPanel } from "../plots/drawn-panel";
import { Warnings } from "../screen/readouts";
import { Groups } from "../screen/screen";
import { StudyScreen } from "../screen/study-screen";
import { goTo } from "../state/shown";
import { useWorkbench } from "../state/workbench";
import type { Source } from "../worker/measured-jobs";
import { useCorrectionSource } from "./correction-source";
import { NoFileYet, Opener, PasteBox } from "./opener";
import { ApertureInputs, FileFold, TermSwitches } from "./optic-inputs";
import { useMeasurementSession } from "./session";
import { UnusedEntries } from "./unused-entries";

const OF_A_TRACE =
  "The X offset and the nose radius error are fitted to the profile by least squares, with its tilt and centre. Each ± is two standard deviations.";
const OF_A_MAP = "A correction helps only if the machine makes the same error again.";

/** Dry-runs the job's program, and shows what it should leave of the measured error. */
function RecutCheck({ map, asCut }: { map: Source; asCut: Document }): JSX.Element {
  const { lastValid: input, units } = useWorkbench();
  const { optic } = useMeasurementSession();
  const outcome = useJob("checkRecut", [
    { input, options: useNcOptions() },
    map,
    asCut,
    optic,
    units,
  ]);
  const study = outcome.problem ? undefined : outcome.value;
  const ruling = study?.report.ruling;
  return (
    <>
      <section class="card pad wide" aria-label="The corrected program" aria-busy={outcome.busy}>
        <h2>The corrected program</h2>
        <Waiting job={outcome} />
        <Fault problem={outcome.problem} />
        {ruling && (
          <div class="ruling" data-verdict={ruling.verdict}>
            <p class="basis">
              <strong>{ruling.title}</strong> {ruling.reason}
            </p>
          </div>
        )}
        <Warnings warnings={study?.report.warnings ?? []} />
        <div class="buttons">
          <button
            type="button"
            class="main"
            onClick={() => goTo({ view: "program", step: "program" })}
          >
            Open the program
          </button>
        </div>
      </section>
      {study && (
        <DrawnPanel title="After the dry run" figure={study.figures[0]} busy={outcome.busy} reads />
      )}
      <Groups report={{ value: study?.report, busy: outcome.busy }} />
    </>
  );
}

export function CorrectStep(): JSX.Element {
  const { lastValid, units } = useWorkbench();
  const { source, optic, take } = useMeasurementSession();
  const { file: opened, cameWith, adopt, dropEarlier } = useCorrectionSource();
  const origin = Live.profile_origin(lastValid, cameWith);
  const { is_of_this_job: isOfThisJob, is_changed: isChanged } = origin;
  const [file, asCut] = [
    lastValid.part && isOfThisJob ? opened : undefined,
    changed(lastValid, origin.as_cut),
  ];
  const outcome = useJob("correct", file && [file, asCut, dropEarlier ? {} : optic, units]);
  // Only a map has pictures of what should remain.
  const isMap = file !== undefined && !outcome.problem && (outcome.value?.figures.length ?? 0) > 1;
  const inputs = lastValid.part ? (
    <>
      <p class="guide">
        Use a map of the part, or a trace across its centre. First set the job as the part was cut.
      </p>
      {dropEarlier && (
        <div class="question">
          <p class="guide">Showing {opened?.name}.</p>
          {opened && outcome.problem && (
            <button type="button" onClick={() => take(opened.name, opened.blob)}>
              Read it again
            </button>
          )}
          {source && (
            <button type="button" onClick={dropEarlier}>
              Use {source.name} instead
            </button>
          )}
        </div>
      )}
      <Opener kind="correction" />
      <PasteBox label="Profile of the part" />
      <UnusedEntries />
      {opened && !isOfThisJob && (
        <div class="question">
          <p>You opened this file for another part or tool, so it is not fitted.</p>
          <button type="button" onClick={adopt}>
            It was cut with the job as it is now
          </button>
        </div>
      )}
      {opened && isOfThisJob && isChanged && (
        <Fold title="Which cut was measured">
          <p class="note">
            The fit uses the nose radius and the correction that the job had when you first opened
            this file. If the part was really cut with the present ones, say so. Its error is then
            added to the present correction, which would be wrong for an older measurement.
          </p>
          <button type="button" onClick={adopt}>
            It was cut with the job as it is now
          </button>
        </Fold>
      )}
      {(isMap || outcome.problem) && (
        <>
          <ApertureInputs />
          <TermSwitches title="Leave uncorrected" group="leave" />
        </>
      )}
      <FileFold opensFor={outcome.problem?.field} />
      <h2>For the next program</h2>
      <Controls paths={["tool.nose_radius_mm", "cut.depth_um"]} />
    </>
  ) : (
    <Controls paths={["part.diameter_mm"]} />
  );
  return (
    <StudyScreen
      outcome={file && outcome}
      basis={isMap ? OF_A_MAP : OF_A_TRACE}
      invitation={
        opened
          ? "The open file is not fitted to this job. Open a measurement of this part, or say that this is one."
          : "Open or paste a measurement to find the form error, and what to change at the machine."
      }
      inputs={inputs}
      groupsFirst={isMap}
      pictures={([form, whole, symmetric], busy) => (
        <>
          {file && isMap && isChanged && <RecutCheck map={file} asCut={asCut} />}
          <DrawnPanel title="Form error" figure={form} busy={busy} reads={isMap} />
          {symmetric && (
            <DrawnPanel title="Left by a plain program" figure={symmetric} busy={busy} reads />
          )}
          {whole && (
            <DrawnPanel title="Left by the whole correction" figure={whole} busy={busy} reads />
          )}
        </>
      )}
    >
      {lastValid.part && !opened && <NoFileYet kind="correction" />}
    </StudyScreen>
  );
}
