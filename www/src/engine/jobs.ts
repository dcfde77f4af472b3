import { Live, type Optimised, type Report, Slow, type Topic, type UnitSystem } from "#engine";

import { measuredJobs } from "../measured/jobs";
import { paint, plotFile } from "../plots/painter";
import { FIRST_TOPICS } from "./first-screen";
import { tell } from "./progress";

/** What a worker can do. */
export const jobs = {
  report: (input: unknown, topic: Topic, units: UnitSystem): Report =>
    (FIRST_TOPICS.includes(topic) ? Live : Slow).report(input, topic, units),
  paint,
  compare: Slow.compare,
  animation: Slow.animation,
  qrCode: Slow.qr_code,
  plotFile,
  previewProgram: Slow.preview_program,
  program: Slow.program,
  optimise: (input: unknown, units: UnitSystem): Optimised => Slow.optimise(input, units, tell),
  fitRidge: Slow.fit_ridge,
  readTrials: Slow.read_trials,
  readLog: Slow.read_log,
  edge: Slow.edge,
  readLens: Slow.read_lens,
  sagCsv: Slow.sag_csv,
  form: Slow.form,
  forceColumns: Slow.force_columns,
  forces: Slow.forces,
  profileSpectrum: Slow.profile_spectrum,
  ...measuredJobs,
};

export type Jobs = typeof jobs;
export type JobName = keyof Jobs;

export interface Problem {
  /** The path of the input at fault, or empty when no input is. */
  field: string;
  /** In metric. Show it with `inUnits`. */
  message: string;
  inInch?: string;
}

export function inUnits({ message, inInch }: Problem, units: UnitSystem): string {
  return (units === "inch" && inInch) || message;
}

/** With a sentence of the page's own before it. */
export function prefaced(preface: string, { field, message, inInch }: Problem): Problem {
  return { field, message: `${preface} ${message}`, inInch: inInch && `${preface} ${inInch}` };
}

export type Request =
  { module: WebAssembly.Module } | { jobs: { job: JobName; args: unknown[] }[] };
export type Reply<T = unknown> = { value: T } | { problem: Problem };

export function toProblem(thrown: unknown): Problem {
  const { field, message, inInch } = Object(thrown) as Partial<Problem>;
  return { field: field ?? "", message: message ?? String(thrown), inInch };
}

export function attempt<T>(work: () => T): Reply<T> {
  try {
    return { value: work() };
  } catch (thrown) {
    return { problem: toProblem(thrown) };
  }
}
