import type { Trial } from "#engine";
import type { Change, Document, Json } from "../basics/document";

/** Lists the measured cuts that a case holds. */
export function trialsOf(document: Document): Trial[] {
  return Array.isArray(document.trials) ? (document.trials as Trial[]) : [];
}

/** Gives the change that adds these trials after the case's own. */
export function withMore(document: Document, trials: Trial[]): Change {
  return { path: "trials", value: [...trialsOf(document), ...trials] as Json };
}
