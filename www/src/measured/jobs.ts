/** The worker's side of the Measured view. It holds one file's heights at a time. */
import {
  Measurement,
  type ReadOptions,
  type Studied,
  type SurfaceFormat,
  type UnitSystem,
} from "#cusplab";
import { tell } from "../engine/progress";
import type { Document } from "../state/document";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** The page keeps the file, so that a worker that was stopped can read it again. */
export interface Source {
  /** Tells one opening from another. */
  id: number;
  name: string;
  blob: Blob;
  options: Partial<ReadOptions>;
}

export type Which = Parameters<Measurement["write"]>[0];

let held: { key: string; measurement: Measurement } | undefined;

function opened({ id, blob, options }: Source): Measurement {
  const key = JSON.stringify([id, options]);
  if (held?.key === key) return held.measurement;
  held?.measurement.free();
  held = undefined;
  held = {
    key,
    measurement: new Measurement(new FileReaderSync().readAsArrayBuffer(blob), options),
  };
  return held.measurement;
}

export const measuredJobs = {
  open: (source: Source): void => void opened(source),
  overview: (source: Source, options: Document, units: UnitSystem): Studied =>
    opened(source).overview(options, units),
  analyse: (source: Source, options: Document, units: UnitSystem): Studied =>
    opened(source).analyse(options, units, tell),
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
      ? opened(source).write(which, input, options, format)
      : Measurement.write_simulated(input, format),
  exampleSurface: Measurement.example,
};
