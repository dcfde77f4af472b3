import { type Change, type Document, valueAt } from "../state/document";

export const BASIS =
  "Wear by Zhang and To's formulas. In geometry a worn nose is flatter and cuts smoother; a real one may not.";

const key = (name: string): string => `flank_wear.${name}`;

/** The kinds of evidence for flank wear. A case holds one. */
export const READINGS = {
  widths: {
    label: "Widths at the truncations",
    paths: ["entry_width_um", "exit_width_um"].map(key),
  },
  length: { label: "Length of the chip", paths: ["chip_length_um", "compression_ratio"].map(key) },
  none: { label: "No chip formed", paths: [key("no_chip")] },
  thickness: { label: "Critical chip thickness", paths: [key("chip_thickness_um")] },
  land: { label: "A known wear land", paths: [key("land_width_um")] },
};
export type Reading = keyof typeof READINGS;
export const TOLERANCE = key("tolerance_um");

const KINDS = Object.keys(READINGS) as Reading[];

export function readingOf(document: Document): Reading | undefined {
  return KINDS.find((kind) => READINGS[kind].paths.some((path) => valueAt(document, path)));
}

/** Takes out the other kinds of reading, and the tolerance that went with them. */
export function switchTo(document: Document, kind: Reading): Change[] {
  if ((readingOf(document) ?? kind) === kind) return [];
  const others = KINDS.filter((other) => other !== kind).flatMap((other) => READINGS[other].paths);
  return [...others, TOLERANCE].map((path) => ({ path, value: undefined }));
}

export function ridgesOf(document: Document): Document[] {
  return Array.isArray(document.fractures) ? (document.fractures as Document[]) : [];
}

export function addRidge(document: Document, ridge: Document): Change {
  return { path: `fractures[${ridgesOf(document).length}]`, value: ridge };
}

/** Until its cross-section is measured, a new ridge is a small triangle. */
export function newRidge(distance_um: number): Document {
  return { shape: "triangle", distance_um, height_um: 0.3, base_um: 3 };
}
