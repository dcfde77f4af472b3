/** A program that the user brings. It belongs to the job, and Program and Measure share it. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DryRunOptions } from "#engine";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { Fault, FileButton, useDropping } from "../form/files";
import { Fold } from "../form/fold";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import type { Step } from "../screen/steps";
import { StudyScreen } from "../screen/study-screen";
import { useLasting } from "../state/lasting";
import { sayReplaced } from "../state/said";
import { useWorkbench } from "../state/workbench";
import type { ProgramFile, ProgramSource } from "../worker/program-jobs";
import { DryRunPictures } from "./dry-run";
import { ControlChoice } from "./options";

const MAX_MB = 150;
const AGAINST = [
  { value: "part", label: "This job's part" },
  { value: "none", label: "No part" },
] as const;
const X_WORDS = [
  { value: "", label: "Automatic" },
  { value: "false", label: "Radius" },
  { value: "true", label: "Diameter" },
] as const;
const C_WAYS = [
  { value: "false", label: "+Y" },
  { value: "true", label: "−Y" },
] as const;

interface OpenedProgram {
  file?: ProgramFile;
  options: DryRunOptions;
  fault?: string;
  take: (name: string, blob: Blob) => void;
  close: () => void;
  set: (change: DryRunOptions) => void;
}

export function useOpenedProgram(): OpenedProgram {
  const [file, setFile] = useLasting<ProgramFile | undefined>(
    "program file",
    undefined,
    "opening the program",
  );
  const [options, setOptions] = useLasting<DryRunOptions>(
    "dry run options",
    {},
    "the change of how the program is read",
  );
  const [fault, setFault] = useState<string>();
  const take = async (name: string, given: Blob): Promise<void> => {
    if (given.size > MAX_MB * 1e6) return setFault(`${name} is over the limit of ${MAX_MB} MB.`);
    // A file on disk can no longer be read once it is edited, so the job keeps a copy.
    const blob = new Blob([await given.arrayBuffer()]);
    setFault(undefined);
    if (file) sayReplaced(file.name);
    setFile({ id: Date.now(), name, blob });
  };
  return {
    file,
    options,
    fault,
    take: (name, blob) => void take(name, blob).catch(() => setFault(`${name} could not be read.`)),
    close: () => setFile(undefined),
    set: (change) => setOptions((options) => ({ ...options, ...change })),
  };
}

/** Opens a program, and asks how to read it. */
export function ProgramOpener({ program }: { program: OpenedProgram }): JSX.Element {
  const { file, options, set } = program;
  const isLathe = useWorkbench().process.key === "turning";
  return (
    <>
      <div class="buttons">
        <FileButton label="Open an NC file" onFiles={([file]) => program.take(file.name, file)} />
        {file && (
          <button type="button" onClick={program.close}>
            Close it
          </button>
        )}
      </div>
      <Fault problem={program.fault} />
      {file && <p class="guide">The program is {file.name}.</p>}
      {file && (
        <Fold title="How to read it">
          <ControlChoice
            value={options.dialect ?? undefined}
            unset="Tell from the program"
            onChange={(dialect) => set({ dialect })}
          />
          {isLathe && (
            <>
              <p class="note">
                What X means. Automatic is a radius, unless the program says otherwise:
              </p>
              <Segments
                label="What X means"
                options={X_WORDS}
                value={
                  options.x_is_diameter === undefined ? "" : `${options.x_is_diameter === true}`
                }
                onChange={(x) => set({ x_is_diameter: x ? x === "true" : undefined })}
              />
              <p class="note">As C rises, the tool moves over the part from +X towards:</p>
              <Segments
                label="Which way C runs"
                options={C_WAYS}
                value={`${options.c_reversed === true}`}
                onChange={(way) => set({ c_reversed: way === "true" })}
              />
            </>
          )}
          <LooseNumber
            path="tolerance_nm"
            value={options.tolerance_nm ?? undefined}
            onChange={(tolerance_nm) => set({ tolerance_nm })}
          />
        </Fold>
      )}
    </>
  );
}

function OpenedProgramStep(): JSX.Element {
  const { lastValid, process, units } = useWorkbench();
  const program = useOpenedProgram();
  const { file, options } = program;
  useDropping(program.take, "files and text");
  const source: ProgramSource | undefined = file && { input: lastValid, options, file };
  const outcome = useJob("dryRun", source && [source, units]);
  const inputs = (
    <>
      <ProgramOpener {...{ program }} />
      {file && (lastValid.part || lastValid.path) && (
        <>
          <p class="note">Compare the program with:</p>
          <Segments
            label="What to compare the program with"
            options={AGAINST}
            value={options.without_part ? "none" : "part"}
            onChange={(against) => program.set({ without_part: against === "none" })}
          />
        </>
      )}
      <h2>The tool that will cut it</h2>
      <Controls paths={process.tool} />
    </>
  );
  return (
    <StudyScreen
      outcome={source && outcome}
      basis="The dry run sweeps this job's tool along the program."
      invitation={`Open, drop or paste an NC program for ${process.label.toLowerCase()}, from any source. The dry run cuts it with this job's tool, and shows the surface that it leaves.`}
      inputs={inputs}
      pictures={() => source && <DryRunPictures {...{ source, outcome }} />}
    />
  );
}

export const OPENED_PROGRAM: Step = {
  value: "open",
  label: "Open a program",
  Step: OpenedProgramStep,
};
