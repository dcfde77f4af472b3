import { type Library, Live } from "#engine";
import type { Store } from "./stored";

/** The cases, tools and sets of trials that the user has saved under a name. */
export const LIBRARY: Store<Library> = {
  key: "cusplab.library",
  empty: { version: 2, cases: [], tools: [], trial_sets: [] },
  check: (value) => Live.library(JSON.stringify(value)),
};
