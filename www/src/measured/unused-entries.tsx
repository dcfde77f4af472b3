/** Keeps what the user typed about an optic and was refused, so that no report passes without it. */

import type { JSX } from "preact";
import { useLasting } from "../state/lasting";

type Sentences = Record<string, string>;

/** Gives a sentence for each such entry, and a function that sets or clears the one of a path. */
export function useUnusedEntries(): [Sentences, (path: string, sentence?: string) => void] {
  const [unused, setUnused] = useLasting<Sentences>("unused optic entries", {});
  const set = (path: string, sentence?: string): void =>
    setUnused((all) => {
      const { [path]: old, ...others } = all;
      if (old === sentence) return all;
      return sentence === undefined ? others : { ...others, [path]: sentence };
    });
  return [unused, set];
}

export function UnusedEntries(): JSX.Element {
  const [unused, set] = useUnusedEntries();
  return (
    <>
      {Object.entries(unused).map(([path, sentence]) => (
        <div key={path} class="question">
          <p role="alert">{String(sentence)}</p>
          <button type="button" onClick={() => set(path)}>
            Go on without it
          </button>
        </div>
      ))}
    </>
  );
}
