/** These are the worker's jobs for an NC program. The worker holds one dry run at a time. */

import type { DryRunOptions, Listing, NcOptions, Slow, Studied, UnitSystem } from "#engine";
import type { Document } from "../basics/document";
import { bytesIn, holding } from "./held";
import { opened, type Source } from "./measured-jobs";
import { tell } from "./progress";

/** A file that the user opened. Each opening gets a new number. */
export type ProgramFile = Pick<Source, "id" | "name" | "blob">;

/** The job's own program with its options, or a file with the options of its dry run. */
export type ProgramSource =
  | { input: Document; options: NcOptions; file?: undefined }
  | { input: Document; options: DryRunOptions; file: ProgramFile };

const run = (source: ProgramSource): Slow =>
  holding("program", source, (slow) =>
    slow.run_program(source.file && bytesIn(source.file.blob), source.input, source.options, tell),
  );

export const programJobs = {
  dryRun: (source: ProgramSource, units: UnitSystem): Studied => run(source).program_study(units),
  programLines: (source: ProgramSource, fromAbove: boolean, tap?: [number, number]): Listing =>
    run(source).program_lines(fromAbove, tap),
  program: (source: ProgramSource): Uint8Array => run(source).cleared_program(),
  matchProfile: (source: ProgramSource, profile: Source, units: UnitSystem): Studied => {
    run(source);
    return opened(profile).match_profile(units, tell);
  },
};
