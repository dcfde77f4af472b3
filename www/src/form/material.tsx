import type { JSX } from "preact";
import { canonical, type Document } from "../basics/document";
import { useSelector } from "../basics/signals";
import { LIBRARY } from "../state/stored";
import { trialsInWords, trialsOf } from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { DropDown } from "./drop-down";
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
  const [load, outcome] = useTrialSet();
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
  const choose = (value: string): void => {
    const set = sets[Number(value)];
    if (set) load(set);
    if (value === ADD) setView("measure", "trials");
  };
  const unnamed = count === 0 ? "Not set" : `Unnamed, ${trialsInWords(count)}`;
  const options = [
    ...(chosen < 0 ? [{ value: "-1", label: unnamed }] : []),
    ...sets.map(({ name }, k) => ({
      value: String(k),
      label: k === chosen && more > 0 ? `${name}, and ${more} more` : name,
    })),
    { value: ADD, label: "Add one from trials…" },
  ];
  return (
    <div class="material">
      <div class="line">
        <span aria-hidden="true">Material</span>
        <DropDown label="Material" options={options} value={String(chosen)} onChange={choose} />
      </div>
      {outcome}
    </div>
  );
}
