import type { JSX } from "preact";
import { Live } from "#engine";
import { changed } from "../basics/document";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { LENGTH_UNITS, TableSource, useSource } from "../form/table-source";
import { DrawnPanel } from "../plots/drawn-panel";
import { StudyScreen } from "../screen/study-screen";
import { useWorkbench } from "../state/workbench";

export function CorrectStep(): JSX.Element {
  const { lastValid, units } = useWorkbench();
  const source = useSource("form", undefined, lastValid);
  const { pasted, opened, unit, cameWith = lastValid } = source;
  const origin = Live.profile_origin(lastValid, cameWith);
  const { is_of_this_job: isOfThisJob, is_changed: isChanged, as_cut: asCut } = origin;
  const file = lastValid.part && isOfThisJob ? source.files[0] : undefined;
  const outcome = useJob("form", file && [changed(lastValid, asCut), file, source.size, units]);
  const inputs = lastValid.part ? (
    <>
      <p class="guide">
        Use a profile across the part's centre, as distances and heights, with or without the sag.
        First set the nose radius that the part was programmed with.
      </p>
      <TableSource
        source={source}
        label="Profile of the part"
        placeholder="Or paste the columns here"
        units={LENGTH_UNITS}
        limitMb={60}
        example={() => Live.example_profile(lastValid)}
      />
      {source.files[0] && (isChanged || !isOfThisJob) && (
        <div class="question">
          <p>
            {isOfThisJob
              ? "The fit uses the nose radius and the correction that the job had when you opened this profile."
              : "You opened this profile for another part or tool, so it is not fitted."}
          </p>
          <button
            type="button"
            onClick={() => source.set({ pasted, opened, unit, cameWith: lastValid })}
          >
            It was cut with the job as it is now
          </button>
        </div>
      )}
      <h2>For the next program</h2>
      <Controls paths={["tool.nose_radius_mm"]} />
    </>
  ) : (
    <Controls paths={["part.diameter_mm"]} />
  );
  return (
    <StudyScreen
      outcome={file && outcome}
      basis="The X offset and the nose radius error are fitted to the profile by least squares, with its tilt and centre. Each ± is two standard deviations."
      invitation="Open or paste a measured profile to find the form error, and what to change at the machine."
      inputs={inputs}
      pictures={([form], busy) => <DrawnPanel title="Form error" figure={form} busy={busy} />}
    />
  );
}
