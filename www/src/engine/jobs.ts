import {
  type Camera,
  Desk,
  type Optimised,
  Page,
  Picture,
  PlanPage,
  type Theme,
  TurningPage,
  type UnitSystem,
  WearPage,
} from "#cusplab";

import { measuredJobs } from "../measured/jobs";
import { tell } from "./progress";

function plotFile(
  bytes: Uint8Array,
  format: "svg" | "csv",
  ...look: [string, number, number, Theme, Camera]
): string {
  const picture = new Picture(bytes);
  try {
    return format === "svg" ? picture.svg(...look) : picture.csv();
  } finally {
    picture.free();
  }
}

/** What a worker can do. */
export const jobs = {
  report: Page.report,
  figure: Page.figure,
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

export type Request = { module: WebAssembly.Module } | { job: JobName; args: unknown[] };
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
