/** What the engine throws when it refuses an input, and the ways to catch and show it. */

import type { UnitSystem } from "#engine";

export interface Problem {
  /** The path of the input at fault, or empty when no input is. */
  field: string;
  /** Its quantities are metric. `inUnits` gives the message in the units that the user chose. */
  message: string;
  inInch?: string;
}

export function inUnits({ message, inInch }: Problem, units: UnitSystem): string {
  return (units === "inch" && inInch) || message;
}

/** Puts a sentence of the page's own before the problem's message. */
export function prefaced(preface: string, { field, message, inInch }: Problem): Problem {
  return { field, message: `${preface} ${message}`, inInch: inInch && `${preface} ${inInch}` };
}

/** The outcome of work that may be refused. */
export type Reply<T = unknown> = { value: T } | { problem: Problem };

export function toProblem(thrown: unknown): Problem {
  const { field, message, inInch } = Object(thrown) as Partial<Problem>;
  return { field: field ?? "", message: message ?? String(thrown), inInch };
}

export function attempt<T>(work: () => T): Reply<T> {
  try {
    return { value: work() };
  } catch (thrown) {
    return { problem: toProblem(thrown) };
  }
}
