/** Leads the user to an input, wherever it is folded away. */

import { signal } from "@preact/signals";
import type { Description } from "#engine";
import { controlsOf } from "./processes";
import { goTo } from "./shown";

/** The path of the input that is to take the focus. Folds open for it, and its control clears it. */
export const wantedInput = signal<string>();

/** Says where the inputs that the Cut view lacks are, by the start of their paths. */
const HOMES: [start: RegExp, view: string, step: string][] = [
  [/^(path\.|roughing\.|cut\.(lead_in|past_centre))/, "program", "path"],
  [/^limits\.max_(stroke|z_|blocks)/, "program", "servo"],
  [/^machine\./, "program", "shift"],
  [/^(limits|instrument)\./, "measure", "trials"],
  [/^flank_wear\./, "tool", "flank"],
  [/^tool\.(clearance|height|lead|trail)/, "part", "tool"],
];

export function showInput(path: string, process: Description): void {
  const home = controlsOf(process).flat().includes(path)
    ? undefined
    : HOMES.find(([start]) => start.test(path));
  const isRasterBlank = process.key === "fly_cut" && path.startsWith("roughing.");
  goTo({ view: home?.[1] ?? "cut", step: isRasterBlank ? "blank" : home?.[2] });
  wantedInput.value = path;
  // If no control takes the focus now, one must not take it when it appears much later.
  setTimeout(() => {
    wantedInput.value = undefined;
  }, 1000);
}
