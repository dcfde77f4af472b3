/**
 * These are the worker's jobs for a measured file. The worker holds one file's heights at a time.
 */
import {
  type OpticStudy,
  type Overview,
  type ReadOptions,
  Slow,
  type Studied,
  type SurfaceFormat,
  type TablePreview,
  type UnitSystem,
} from "#engine";
import type { Document } from "../basics/document";
import { bytesIn, holding } from "./held";
import { tell } from "./progress";

/** The page keeps the file, so that a worker that was stopped can read it again. */
export interface Source {
  /**
   * Each opening of a file gets a new number, by which the worker knows whether it holds that file.
   */
  id: number;
  name: string;
  blob: Blob;
  /** Whether it is the page's own example. Files that older versions kept do not say. */
  isMadeUp?: boolean;
  options: Partial<ReadOptions>;
  /** Is the same for each opening of one measurement. Files that older versions kept have none. */
  fingerprint?: string;
}

/** The made-up measurements: tool marks, a map of an optic, or whatever best corrects the part. */
export type ExampleKind = "marks" | "optic" | "correction";

export type Which = Parameters<Slow["write_surface"]>[0];

/**
 * A preview gets more of the file than the engine looks at, so that the engine never sees a line
 * that was cut off.
 */
const PREVIEW_BYTES = 20e6;

export const opened = ({ id, blob, options }: Source): Slow =>
  holding("surface", [id, options], (slow) => slow.open(bytesIn(blob), options));

export const measuredJobs = {
  open: (source: Source): string => opened(source).fingerprint(),
  overview: (source: Source, options: Document, units: UnitSystem): Overview =>
    opened(source).overview(options, units),
  analyse: (source: Source, options: Document, units: UnitSystem): Studied =>
    opened(source).analyse(options, units, tell),
  line: (
    source: Source,
    options: Document,
    ends: [number, number][],
    units: UnitSystem,
  ): Uint8Array => opened(source).line(options, ends, units),
  parametersCsv: (source: Source, options: Document): string =>
    opened(source).parameters_csv(source.name, options),
  previewTable: ({ blob, options }: Source): TablePreview | undefined =>
    Slow.preview_table(bytesIn(blob.slice(0, PREVIEW_BYTES)), options),
  diagnose: (source: Source, input: Document, options: Document, units: UnitSystem): Studied =>
    opened(source).diagnose(input, options, units, tell),
  writeSurface: (
    source: Source | undefined,
    which: Which | "simulated",
    input: Document,
    options: Document,
    format: SurfaceFormat,
  ): Uint8Array =>
    source && which !== "simulated"
      ? opened(source).write_surface(which, input, options, format)
      : Slow.write_simulated(input, format),
  optic: (
    source: Source,
    which: OpticStudy,
    input: Document,
    options: Document,
    units: UnitSystem,
  ): Studied => opened(source).optic(which, input, options, units),
  correct: (source: Source, asCut: Document, options: Document, units: UnitSystem): Studied =>
    opened(source).correct(asCut, options, units),
  exampleSurface: (input: Document, kind: ExampleKind): Uint8Array =>
    kind === "marks"
      ? Slow.example_surface(input)
      : Slow.example_optic(input, kind === "correction"),
};
