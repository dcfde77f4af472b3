/**
 * Keeps the user's own cases that an example replaced, because Undo reaches them only until a
 * reload.
 */

import { Live } from "#engine";
import type { Document } from "../basics/document";
import type { Store } from "./stored";

const MOST_KEPT = 12;

interface Earlier {
  version: 1;
  /** The latest comes first. */
  cases: Document[];
}

export const EARLIER_CASES: Store<Earlier> = {
  key: "cusplab.earlier-cases",
  empty: { version: 1, cases: [] },
  check: (value) => {
    const { version, cases } = value as Earlier;
    if (version !== 1) {
      const message = "The earlier cases were stored by a later version.";
      throw Object.assign(new Error(message), { field: "version" });
    }
    for (const input of cases) Live.check(input);
    return { version, cases };
  },
};

export function withEarlier({ version, cases }: Earlier, input: Document): Earlier {
  const others = cases.filter((other) => JSON.stringify(other) !== JSON.stringify(input));
  return { version, cases: [input, ...others].slice(0, MOST_KEPT) };
}
