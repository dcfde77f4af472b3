import { createContext } from "preact";
import { useContext, useState } from "preact/hooks";
import type { ReadOptions } from "#cusplab";
import type { Problem } from "../engine/jobs";
import { useLongJob } from "../engine/long-job";
import { type Change, changed, type Document } from "../state/document";
import { useKept } from "../state/kept";
import type { Source } from "./jobs";

const MAX_MB = 250;
let openings = 0;

/** The open file, and what is done to it before it is measured. */
export interface Bench {
  source?: Source;
  /** A file that has not opened yet. Until it does, the open one stays. */
  pending?: Source;
  problem?: Problem;
  reading: boolean;
  /** Crop, levelling and filters. */
  options: Document;
  take: (name: string, blob: Blob) => void;
  /** Reads the pending file, or else the open one, again with what it lacks. */
  supply: (options: Partial<ReadOptions>) => void;
  drop: () => void;
  edit: (changes: Change[]) => void;
}

export function useNewBench(): Bench {
  const [source, setSource] = useKept<Source | undefined>("measured file", undefined);
  const [options, setOptions] = useKept<Document>("measured options", { level: "plane" });
  const [pending, setPending] = useState<Source>();
  const job = useLongJob("open");
  const isTooLarge = (file: Source | undefined): boolean => (file?.blob.size ?? 0) > MAX_MB * 1e6;
  const edit = (changes: Change[]): void => setOptions((options) => changed(options, changes));
  const read = (file: Source): void => {
    setPending(file);
    job.cancel();
    if (isTooLarge(file)) return;
    job.start([file], () => {
      setPending(undefined);
      setSource(file);
      edit([{ path: "crop", value: undefined }]);
    });
  };
  return {
    source,
    pending,
    options,
    edit,
    problem: isTooLarge(pending)
      ? { field: "file", message: `The file is over the limit of ${MAX_MB} MB.` }
      : job.problem,
    reading: job.progress !== undefined,
    take: (name, blob) => read({ id: openings++, name, blob, options: {} }),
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

export const BenchContext = createContext<Bench | undefined>(undefined);

export function useBench(): Bench {
  return useContext(BenchContext) as Bench;
}
