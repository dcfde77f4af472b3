import {
  Desk,
  type Optimised,
  Page,
  PlanPage,
  TurningPage,
  type UnitSystem,
  WearPage,
} from "#cusplab";

import { measuredJobs } from "../measured/jobs";
import { paint, plotFile } from "../plots/painter";
import { tell } from "./progress";

/** What a worker can do. */
export const jobs = {
  report: Page.report,
  paint,
  compare: Desk.compare,
  film: Desk.film,
  qrCode: Desk.qr_code,
  plotFile,
  previewProgram: PlanPage.preview,
  program: PlanPage.program,
  optimise: (input: unknown, units: UnitSystem): Optimised => PlanPage.optimise(input, units, tell),
  fitRidge: WearPage.fit_ridge,
  readLog: WearPage.read_csv,
  edge: TurningPage.edge,
  forceColumns: TurningPage.force_columns,
  forces: TurningPage.forces,
  profileSpectrum: TurningPage.profile,
  ...measuredJobs,
};

export type Jobs = typeof jobs;
export type JobName = keyof Jobs;

export interface Problem {
  /** The path of the input at fault, or empty when no input is. */
  field: string;
  message: string;
}

export type Request =
  { module: WebAssembly.Module } | { jobs: { job: JobName; args: unknown[] }[] };
export type Reply<T = unknown> = { value: T } | { problem: Problem };

export function toProblem(thrown: unknown): Problem {
  const { field, message } = Object(thrown) as Partial<Problem>;
  return { field: field ?? "", message: message ?? String(thrown) };
}

export function attempt<T>(work: () => T): Reply<T> {
  try {
    return { value: work() };
  } catch (thrown) {
    return { problem: toProblem(thrown) };
  }
}
