import type { Trial } from "#engine";
import { canonical, type Document, type Json } from "../basics/document";
import type { CaseEdit } from "./work";

/** Lists the measured cuts that a case holds. */
export function trialsOf(document: Document): Trial[] {
  return Array.isArray(document.trials) ? (document.trials as Trial[]) : [];
}

export function trialsInWords(count: number): string {
  return count === 1 ? "1 trial" : `${count} trials`;
}

/** Gives the edit that adds these trials after all that the case has when the edit is made. */
export function addingTrials(trials: Trial[]): CaseEdit["changes"] {
  return (document) => [{ path: "trials", value: [...trialsOf(document), ...trials] as Json }];
}

/**
 * Gives the edit that removes these trials. It finds them by what they hold, so a trial that another
 * tab has just added stays.
 */
export function removingTrials(trials: Trial[]): CaseEdit["changes"] {
  return (document) => {
    const kept = [...trialsOf(document)];
    for (const trial of trials) {
      const isIt = (other: Trial): boolean =>
        Object.keys(trial).every((key) => canonical(other[key]) === canonical(trial[key]));
      const place = kept.findIndex(isIt);
      if (place >= 0) kept.splice(place, 1);
    }
    return [{ path: "trials", value: kept.length > 0 ? (kept as Json) : undefined }];
  };
}
