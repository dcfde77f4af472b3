import type { Trial } from "#engine";
import { canonical, type Document, type Json } from "../basics/document";
import type { CaseEdit } from "./work";

export type Direction = NonNullable<Trial["direction"]>;

export const DIRECTIONS: readonly { value: Direction; label: string }[] = [
  { value: "along", label: "Along the feed" },
  { value: "across", label: "Across the feed" },
  { value: "area", label: "Over an area" },
];

/** Whether a trial gives a figure of one line, which has a direction. */
export function isTrace(trial: Trial): boolean {
  return (trial.ra_nm ?? trial.rq_nm ?? trial.rz_nm) !== undefined;
}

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
  return replacingTrials(trials, () => []);
}

/** Gives the edit that says which way these traces ran. */
export function directingTrials(trials: Trial[], direction: Direction): CaseEdit["changes"] {
  return replacingTrials(trials, (trial) => [{ ...trial, direction }]);
}

function replacingTrials(trials: Trial[], by: (trial: Trial) => Trial[]): CaseEdit["changes"] {
  return (document) => {
    const wanted = [...trials];
    const kept = trialsOf(document).flatMap((other) => {
      const isIt = (trial: Trial): boolean =>
        Object.keys(trial).every((key) => canonical(other[key]) === canonical(trial[key]));
      const place = wanted.findIndex(isIt);
      if (place >= 0) wanted.splice(place, 1);
      return place >= 0 ? by(other) : [other];
    });
    return [{ path: "trials", value: kept.length > 0 ? (kept as Json) : undefined }];
  };
}
