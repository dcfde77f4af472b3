/** Lists what the core of the wasm can answer before the rest has been downloaded. */
import type { FigureRequest, PlotName, Topic } from "#engine";

export const FIRST_TOPICS: Topic[] = ["headline", "cut"];
const FIRST_PLOTS: PlotName[] = [
  "map",
  "relief",
  "profile",
  "curve",
  "chip",
  "thickness",
  "section",
  "rake",
  "outline",
  "crescents",
  "teeth",
  "paths",
];

export function isFirstPlot(request: FigureRequest, beside: unknown): boolean {
  return beside === undefined && FIRST_PLOTS.includes(request.name);
}
