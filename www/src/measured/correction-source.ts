/** Finds the measurement that a correction comes from, and the job as it was when that part was cut. */

import { useEffect, useMemo, useRef } from "preact/hooks";
import type { Document } from "../basics/document";
import { useSource } from "../form/table-source";
import { useLasting } from "../state/lasting";
import { useWorkbench } from "../state/workbench";
import type { Source } from "../worker/measured-jobs";
import { useMeasurementSession } from "./session";

/** Earlier releases kept the unit of a table as its size in µm. */
const UNITS: Record<string, string> = {
  "0.001": "nm",
  "1": "um",
  "1000": "mm",
  "0.0254": "uin",
  "25400": "in",
};

const MOST_ORIGINS = 20;

/** Says which case was in hand when a measurement first came to this step. */
interface Origin {
  /** The number of the opening, which stays when the file is read again with other units. */
  opening?: number;
  /** The fingerprint of its heights. */
  heights?: string;
  cameWith?: Document;
}

let tables = 0;

export interface CorrectionSource {
  file?: Source;
  /** The case that was in hand when the file first came to this step. */
  cameWith: Document;
  /** Says that the part was cut with the job as it is now. */
  adopt: () => void;
  /** Is given while the file is a profile that an earlier release kept for this step alone. */
  dropEarlier?: () => void;
}

export function useCorrectionSource(): CorrectionSource {
  const { lastValid } = useWorkbench();
  const { source } = useMeasurementSession();
  const table = useSource("form");
  const [noted, note] = useLasting<Origin[]>("corrected from", []);
  // A file that is opened again is still of the cut that it first came with.
  const isOwn = (origin: Origin | undefined): boolean =>
    origin?.opening === source?.id ||
    (origin?.heights !== undefined && origin.heights === source?.fingerprint);
  const origin = noted.find(isOwn);
  const { files, unit, opened, pasted } = table;
  const earlier = useMemo(
    (): Source | undefined =>
      files[0] && {
        id: --tables,
        name: opened?.name ?? "Pasted text",
        blob: new Blob([files[0] as BlobPart]),
        options: unit ? { unit: UNITS[unit] } : {},
      },
    [files, unit, opened],
  );
  const dropEarlier = (): void => table.set({ pasted: "" });
  const adopt = (): void =>
    note((all) =>
      [
        { opening: source?.id, heights: source?.fingerprint, cameWith: lastValid },
        ...all.filter((one) => !isOwn(one)),
      ].slice(0, MOST_ORIGINS),
    );

  const first = useRef(source?.id);
  useEffect(() => {
    if (earlier && source && source.id !== first.current) dropEarlier();
    first.current = source?.id;
    if (!earlier && source && lastValid.part && !origin) adopt();
  });
  if (earlier)
    return {
      file: earlier,
      cameWith: table.cameWith ?? lastValid,
      adopt: () => table.set({ pasted, opened, unit, cameWith: lastValid }),
      dropEarlier,
    };
  return {
    file: source,
    cameWith: origin?.cameWith ?? lastValid,
    adopt,
  };
}
