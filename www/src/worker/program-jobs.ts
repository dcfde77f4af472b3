/** These are the worker's jobs for an NC program. The worker holds one dry run at a time. */

import type { DryRunOptions, Listing, NcOptions, Slow, Studied, UnitSystem } from "#engine";
import type { Document } from "../basics/document";
import { abandon, bytesIn, holding } from "./held";
import { opened, type Source } from "./measured-jobs";
import { tell } from "./progress";

/** A file that the user opened. Each opening gets a new number. */
export type ProgramFile = Pick<Source, "id" | "name" | "blob">;

/** The job's own program with its options, or a file with the options of its dry run. */
export type ProgramSource =
  | { input: Document; options: NcOptions; file?: undefined }
  | { input: Document; options: DryRunOptions; file: ProgramFile };

const NO_ROOM =
  "The browser has no room to keep this program. Free some storage, or allow a larger chord tolerance.";

/**
 * These hold the job's own program. A servo program may have hundreds of megabytes, and the browser
 * can keep blobs on disk, which it cannot do with the engine's memory.
 */
let pieces: Blob[] = [];

function put(index: number, piece: Uint8Array): void {
  pieces.splice(index, Infinity, new Blob([piece as BlobPart]));
}

function get(index: number): Uint8Array {
  try {
    return bytesIn(pieces[index] as Blob);
  } catch {
    abandon();
    throw new Error(NO_ROOM);
  }
}

const run = (source: ProgramSource): Slow =>
  holding("program", source, (slow) => {
    pieces = [];
    slow.run_program(
      source.file && bytesIn(source.file.blob),
      source.input,
      source.options,
      tell,
      put,
      get,
    );
  });

export const programJobs = {
  dryRun: (source: ProgramSource, units: UnitSystem): Studied => run(source).program_study(units),
  programLines: (source: ProgramSource, fromAbove: boolean, tap?: [number, number]): Listing =>
    run(source).program_lines(fromAbove, tap),
  program: (source: ProgramSource): Blob => {
    const count = run(source).cleared_pieces();
    return new Blob(pieces.slice(0, count));
  },
  checkRecut: (
    source: ProgramSource,
    map: Source,
    asCut: Document,
    options: Document,
    units: UnitSystem,
  ): Studied => {
    run(source);
    return opened(map).check_recut(asCut, source.input, options, units);
  },
  matchProfile: (source: ProgramSource, profile: Source, units: UnitSystem): Studied => {
    run(source);
    return opened(profile).match_profile(units, tell);
  },
};
