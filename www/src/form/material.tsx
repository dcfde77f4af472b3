import type { JSX } from "preact";
import { useId } from "preact/hooks";

import { canonical, type Document } from "../basics/document";

import { useSelector } from "../basics/signals";
import { LIBRARY } from "../state/stored";
import { trialsOf } from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { useTrialSet } from "./trial-set";

const ADD = "add";

/** Gives a text for each trial of a case, which tells it from other trials. */
function marksOf(input: Document): string[] {
  return trialsOf(input).map((trial) =>
    canonical([trial.sa_nm ?? trial.ra_nm, trial.cut ?? input.cut]),
  );
}

/**
 * Lets the user choose a material, which here means the trials and limits that were saved under its
 * name.
 */
export function Material(): JSX.Element {
  const workbench = useWorkbench();
  const { process, setView } = workbench;
  const [id, [load, outcome]] = [useId(), useTrialSet()];
  const sets = LIBRARY.value.trial_sets.filter(
    (set) => (set.case as Document).process === process.key,
  );
  // The selector runs on every move of a slider, and the saved sets do not change with it.
  const known = sets.map(({ case: set }) => ({
    limits: canonical((set as Document).limits),
    marks: marksOf(set as Document),
  }));
  const { count, chosen, more } = useSelector(() => {
    const { lastValid } = workbench;
    const own = new Set(known.length > 0 ? marksOf(lastValid) : []);
    const ownLimits = canonical(lastValid.limits);
    const sizes = known.map(({ limits, marks }) => {
      const isEmpty = !lastValid.limits && marks.length === 0;
      const isLoaded = !isEmpty && limits === ownLimits && marks.every((mark) => own.has(mark));
      return isLoaded ? marks.length : -1;
    });
    const [count, most] = [trialsOf(lastValid).length, Math.max(-1, ...sizes)];
    return { count, chosen: most < 0 ? -1 : sizes.indexOf(most), more: count - most };
  });
  const choose = (list: HTMLSelectElement): void => {
    const { value } = list;
    const set = sets[Number(value)];
    // The list shows a material only once the job has its trials.
    list.value = String(chosen);
    if (set) load(set);
    if (value === ADD) setView("trials");
  };
  return (
    <div class="text-box material">
      <label for={id}>Material</label>
      <select id={id} value={chosen} onChange={(event) => choose(event.currentTarget)}>
        {chosen < 0 && (
          <option value={-1}>
            {count === 0 ? "Not measured yet" : `Unnamed, ${count} measured`}
          </option>
        )}
        {sets.map(({ name }, k) => (
          <option key={name} value={k}>
            {k === chosen && more > 0 ? `${name}, and ${more} more` : name}
          </option>
        ))}
        <option value={ADD}>Add one from trials…</option>
      </select>
      {outcome}
    </div>
  );
}
