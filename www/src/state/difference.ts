import { Live, type UnitSystem } from "#engine";
import type { Document } from "../basics/document";
import { trialsOf } from "./trials";

const MOST_NAMED = 3;

/** Says in words how one case differs from another, for Undo and Redo. */
export function difference(from: Document, to: Document, units: UnitSystem): string {
  const [before = [], after = []] = [from, to].map((input) =>
    Live.inputs(input, units).filter(([, , path]) => path !== "trials"),
  );
  const lacks = (rows: string[][], ...cells: string[]): boolean =>
    !rows.some((row) => cells.every((cell) => row.includes(cell)));
  const added = trialsOf(to).length - trialsOf(from).length;
  const trials = Math.abs(added) === 1 ? "1 trial is" : `${Math.abs(added)} trials are`;
  const said = [
    ...(added === 0 ? [] : [`${trials} ${added > 0 ? "put back" : "taken out"}`]),
    ...after.filter((row) => lacks(before, ...row)).map(([label, value]) => `${label} is ${value}`),
    ...before.filter(([, , path]) => lacks(after, path)).map(([label]) => `${label} is not set`),
  ];
  const more = said.length > MOST_NAMED ? `, and ${said.length - MOST_NAMED} more` : "";
  return said.length > 0 ? `${said.slice(0, MOST_NAMED).join("; ")}${more}` : "the last change";
}
