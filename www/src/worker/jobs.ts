import {
  Live,
  type Optimised,
  type RecipeSheet,
  type Report,
  Slow,
  type ToolChoice,
  type Topic,
  type UnitSystem,
} from "#engine";
import { FIRST_TOPICS } from "./first-screen";
import { measuredJobs } from "./measured-jobs";
import { paint, plotFile } from "./painter";
import { programJobs } from "./program-jobs";
import { tell } from "./progress";

/** Lists the jobs that a worker can do, by the names that the page asks for. */
export const jobs = {
  report: (input: unknown, topic: Topic, units: UnitSystem): Report =>
    (FIRST_TOPICS.includes(topic) ? Live : Slow).report(input, topic, units),
  paint,
  compare: Slow.compare,
  animation: Slow.animation,
  qrCode: Slow.qr_code,
  plotFile,
  optimise: (input: unknown, units: UnitSystem): Optimised => Slow.optimise(input, units, tell),
  recipe: (input: unknown, tool: ToolChoice, units: UnitSystem): RecipeSheet =>
    Slow.recipe(input, tool, units, tell),
  fitRidge: Slow.fit_ridge,
  readTrials: Slow.read_trials,
  readLog: Slow.read_log,
  edge: Slow.edge,
  readLens: Slow.read_lens,
  cataloguePart: Slow.catalogue_part,
  checkSag: Slow.check_sag,
  sagCsv: Slow.sag_csv,
  forceColumns: Slow.force_columns,
  forces: Slow.forces,
  profileSpectrum: Slow.profile_spectrum,
  ...measuredJobs,
  ...programJobs,
};

export type Jobs = typeof jobs;
export type JobName = keyof Jobs;

export type Request =
  { module: WebAssembly.Module } | { jobs: { job: JobName; args: unknown[] }[] };
