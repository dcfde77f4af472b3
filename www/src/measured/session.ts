import { createContext } from "preact";
import { useContext, useState } from "preact/hooks";
import type { ReadOptions } from "#engine";
import { type Change, changed, type Document } from "../basics/document";
import type { Problem } from "../basics/problem";
import { useLongJob } from "../engine/long-job";
import { useLasting } from "../state/lasting";
import { sayReplaced } from "../state/said";
import type { Source } from "../worker/measured-jobs";

const MAX_MB = 250;
/** These options describe one file, and would give wrong figures for the next. */
const OF_ONE_FILE = [
  "is_wavefront",
  "design",
  "measured_diameter_mm",
  "centre_x_mm",
  "centre_y_mm",
];
/**
 * The count starts from the clock, so that no opening gets the number of one from an earlier visit.
 */
let openings = Date.now();

/** The open file, and what is done to it before it is measured. */
export interface MeasurementSession {
  source?: Source;
  /** A file that has not opened yet. Until it does, the open one stays. */
  pending?: Source;
  problem?: Problem;
  reading: boolean;
  /** Holds the crop, the levelling and the filters. */
  options: Document;
  /** Holds how the file is measured as an optic, and its tolerances. It has the same crop. */
  optic: Document;
  take: (name: string, blob: Blob, isMadeUp?: boolean) => void;
  /**
   * Reads the file again with options that it lacked. It takes the pending file, or else the open
   * one.
   */
  supply: (options: Partial<ReadOptions>) => void;
  drop: () => void;
  edit: (changes: Change[]) => void;
  editOptic: (changes: Change[]) => void;
}

export function useNewMeasurementSession(): MeasurementSession {
  const [source, setSource] = useLasting<Source | undefined>(
    "measured file",
    undefined,
    "opening the file",
  );
  const [options, setOptions] = useLasting<Document>(
    "measured options",
    { level: "plane" },
    "the change of crop, form or filters",
  );
  const [optic, setOptic] = useLasting<Document>(
    "optic options",
    {},
    "the change of aperture or tolerances",
  );
  const editOptic = (changes: Change[]): void => setOptic((optic) => changed(optic, changes));
  const [pending, setPending] = useState<Source>();
  const job = useLongJob("open");
  const isTooLarge = (file: Source | undefined): boolean => (file?.blob.size ?? 0) > MAX_MB * 1e6;
  const edit = (changes: Change[]): void => setOptions((options) => changed(options, changes));
  const read = (file: Source): void => {
    setPending(file);
    job.cancel();
    if (isTooLarge(file)) return;
    job.start([file], (fingerprint) => {
      setPending(undefined);
      if (source && source.id !== file.id && !isMadeUp(source)) sayReplaced(source.name);
      setSource({ ...file, fingerprint });
      edit([{ path: "crop", value: undefined }]);
      const ofTheOldFile = OF_ONE_FILE.filter((path) => source?.id !== file.id && path in optic);
      if (ofTheOldFile.length > 0)
        editOptic(ofTheOldFile.map((path) => ({ path, value: undefined })));
    });
  };
  return {
    source,
    pending,
    options,
    edit,
    optic: options.crop ? { ...optic, crop: options.crop } : optic,
    editOptic,
    problem: isTooLarge(pending)
      ? { field: "file", message: `The file is over the limit of ${MAX_MB} MB.` }
      : job.problem,
    reading: job.progress !== undefined,
    take: (name, blob, isMadeUp = false) =>
      read({ id: openings++, name, blob, isMadeUp, options: {} }),
    supply: (given) => {
      const file = pending ?? source;
      if (file) read({ ...file, options: { ...file.options, ...given } });
    },
    drop: () => {
      job.cancel();
      setPending(undefined);
    },
  };
}

/**
 * Whether the file is the page's own example. Older versions kept no flag, so for their files the
 * name that they gave an example tells. That text is a stored format, and must not be reworded.
 */
export function isMadeUp(source: Source): boolean {
  return source.isMadeUp ?? source.name.startsWith("A made-up example of");
}

export const MeasurementContext = createContext<MeasurementSession | undefined>(undefined);

export function useMeasurementSession(): MeasurementSession {
  return useContext(MeasurementContext) as MeasurementSession;
}
