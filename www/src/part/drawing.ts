/** A part as its drawing signs it. In a case, z points out of the material; on a drawing it may not. */
import type { Part } from "#engine";

export type Side = "flat" | "convex" | "concave";

/** The same surface with the material on its other side. The conic keeps its sign. */
export function turnedRound(part: Part): Part {
  const { radius_mm, even, xy } = part;
  return {
    ...part,
    radius_mm: radius_mm && -radius_mm,
    even: even?.map((a) => 0 - a),
    xy: xy?.map((term) => ({ ...term, c: 0 - term.c })),
  };
}

/** By the radius or, without one, by the first term. */
export function sideOf({ radius_mm, even = [], xy = [] }: Partial<Part>): Side {
  const first = [radius_mm, ...even, ...xy.map(({ c }) => c)].find(Boolean);
  if (!first) return "flat";
  return first > 0 ? "concave" : "convex";
}

/** Without what is unset. A correction belongs to the shape that was measured, so it goes too. */
export function tidied({ correction_nm: _, even = [], xy = [], ...rest }: Part): Part {
  const count = even.length - [...even].reverse().findIndex(Boolean);
  const lists = {
    even: even.some(Boolean) ? even.slice(0, count) : undefined,
    xy: xy.length > 0 ? xy : undefined,
  };
  return JSON.parse(JSON.stringify({ ...rest, ...lists }));
}
