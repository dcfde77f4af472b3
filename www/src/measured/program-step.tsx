import type { JSX } from "preact";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { useDropping } from "../form/files";
import { ProgramOpener, useOpenedProgram } from "../nc/opened-program";
import { useNcOptions } from "../nc/options";
import { DrawnPanel } from "../plots/drawn-panel";
import { StudyScreen } from "../screen/study-screen";
import { useWorkbench } from "../state/workbench";
import type { ProgramSource } from "../worker/program-jobs";
import { Opener } from "./opener";
import { useMeasurementSession } from "./session";

const PROGRAM_NAME = /\.(nc|ngc|cnc|tap|pgm)$/i;

/** Holds a measured profile against the surface that its program sweeps. */
export function AgainstProgramStep(): JSX.Element {
  const { lastValid: input, units } = useWorkbench();
  const { source: profile, take } = useMeasurementSession();
  const [program, own] = [useOpenedProgram(), useNcOptions()];
  useDropping((name, blob) => (PROGRAM_NAME.test(name) ? program.take : take)(name, blob), "files");
  // The job's part need not be the one that an opened program cuts, and the marks do not need it.
  const source: ProgramSource | undefined = program.file
    ? { input, file: program.file, options: { ...program.options, without_part: true } }
    : input.part
      ? { input, options: own }
      : undefined;
  const outcome = useJob("matchProfile", source && profile && [source, profile, units]);
  const inputs = (
    <>
      <h2>The measured profile</h2>
      <Opener />
      <h2>The program that cut it</h2>
      {!program.file && source && (
        <p class="guide">This job's own program is used until you open another.</p>
      )}
      <ProgramOpener {...{ program }} />
      <Controls paths={["tool.nose_radius_mm"]} />
    </>
  );
  return (
    <StudyScreen
      outcome={source && profile && outcome}
      basis="Only the centre and the angle of the profile are fitted. The marks come from the program and the nose radius."
      invitation="Open a profile that crosses the centre of a turned part, and the program that cut it. You then see how much of the roughness the program itself made."
      inputs={inputs}
      pictures={([both, rest], busy) => (
        <>
          <DrawnPanel title="Measured and swept" figure={both} busy={busy} wide />
          <DrawnPanel title="What is not explained" figure={rest} busy={busy} wide />
        </>
      )}
    />
  );
}
