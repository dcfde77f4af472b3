import { Live } from "#engine";
import { type Change, type Document, valueAt } from "../basics/document";
import { useLasting } from "../state/lasting";
import { useWorkbench } from "../state/workbench";

export const BASIS =
  "Published formulas give the wear from the chip. A worn nose is flatter, so its ideal finish is smoother, but a real part may be rougher.";

const key = (name: string): string => `flank_wear.${name}`;

/** These are the kinds of evidence for flank wear. A case holds only one of them. */
export const READINGS = {
  widths: {
    label: "Widths of the chip's ends",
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

type SetAside = Partial<Record<Reading, Change[]>>;

/** A case holds one kind of reading. The others are set aside here, and come back when their kind is chosen. */
export function useOtherReadings(): {
  aside: SetAside;
  setAside: (aside: SetAside) => void;
  /** Gives the changes that put this kind of reading in use. */
  switchTo: (kind: Reading) => Change[];
} {
  const workbench = useWorkbench();
  const [aside, setAside] = useLasting<SetAside>("wear readings", {});
  const switchTo = (kind: Reading): Change[] => {
    const { draft, lastValid } = workbench;
    const [shown, confirmed] = [readingOf(draft), readingOf(lastValid)];
    if (shown === kind) return [];
    const pathsOf = (kind?: Reading): string[] =>
      kind ? [...READINGS[kind].paths, TOLERANCE] : [];
    // Only confirmed values are set aside, so that a refused one cannot take their place.
    const values = pathsOf(confirmed).map((path) => ({ path, value: valueAt(lastValid, path) }));
    const all = confirmed ? { ...aside, [confirmed]: values } : aside;
    setAside(all);
    const cleared = [...pathsOf(shown), ...pathsOf(confirmed)];
    return [...cleared.map((path) => ({ path, value: undefined })), ...(all[kind] ?? [])];
  };
  return { aside, setAside, switchTo };
}

export function ridgesOf(document: Document): Document[] {
  return Array.isArray(document.fractures) ? (document.fractures as Document[]) : [];
}

export function addRidge(document: Document, ridge: Document): Change {
  return { path: `fractures[${ridgesOf(document).length}]`, value: ridge };
}

export function newRidge(distanceUm: number): Document {
  return { ...Live.new_ridge(distanceUm) };
}
