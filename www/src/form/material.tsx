import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Choice, Live, type Named } from "#engine";
import { canonical, type Document } from "../basics/document";
import { useSelector } from "../basics/signals";
import { LIBRARY } from "../state/stored";
import { trialsInWords, trialsOf } from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { Dialog } from "./dialog";
import { DropDown } from "./drop-down";
import { fieldOf } from "./entry";
import { useTrialSet } from "./trial-set";

const LIMITS_CLEARED =
  "Your limits on the chip and on cracks were for the old material, so they are cleared. Undo brings them back.";

/** Gives a text for the material and the limits of a case, which a saved set brings with it. */
const termsOf = ({ material, limits }: Document): string => canonical({ material, limits });

/** Gives a text for each trial of a case, which tells it from other trials. */
function marksOf(input: Document): string[] {
  return trialsOf(input).map((trial) =>
    canonical([trial.sa_nm ?? trial.ra_nm ?? trial.sq_nm ?? trial.rq_nm, trial.cut ?? input.cut]),
  );
}

/** Finds the saved set that the job holds, and how many more trials the job has. */
function useLoadedSet(sets: Named[]): { count: number; chosen: number; more: number } {
  const workbench = useWorkbench();
  // The selector runs on every move of a slider, and the saved sets do not change with it.
  const known = sets.map(({ case: set }) => ({
    terms: termsOf(set as Document),
    marks: marksOf(set as Document),
  }));
  return useSelector(() => {
    const { lastValid } = workbench;
    const own = new Set(known.length > 0 ? marksOf(lastValid) : []);
    const ownTerms = termsOf(lastValid);
    const sizes = known.map(({ terms, marks }) => {
      const isEmpty = !lastValid.limits && marks.length === 0;
      const isLoaded = !isEmpty && terms === ownTerms && marks.every((mark) => own.has(mark));
      return isLoaded ? marks.length : -1;
    });
    const [count, most] = [trialsOf(lastValid).length, Math.max(-1, ...sizes)];
    return { count, chosen: most < 0 ? -1 : sizes.indexOf(most), more: count - most };
  });
}

/** Gives the function that changes the job's material, and the question that it may have to ask. */
function useMaterialChange(): [(material: Choice) => void, JSX.Element | undefined] {
  const workbench = useWorkbench();
  const [asked, ask] = useState<Choice>();
  const change = ({ value }: Choice, isTheSame: boolean): void => {
    ask(undefined);
    const before = workbench.lastValid;
    const after: Document = Live.with_material(before, value, isTheSame);
    workbench.edit(["material", "trials", "limits"].map((path) => ({ path, value: after[path] })));
    if (canonical(after.limits) !== canonical(before.limits)) workbench.tell(LIMITS_CLEARED);
  };
  const choose = (material: Choice): void => {
    const { lastValid } = workbench;
    const hasUnnamed = !lastValid.material && trialsOf(lastValid).some((trial) => !trial.material);
    if (material.value && hasUnnamed) ask(material);
    else change(material, true);
  };
  const question = asked && (
    <Dialog title="Is it the same material?" narrow onClose={() => ask(undefined)}>
      <p class="guide">
        This job has trials that name no material. Were they cut in “{asked.label}”? Trials count
        only for the material that they were cut in.
      </p>
      <div class="menu">
        <button type="button" onClick={() => change(asked, true)}>
          Yes, count them for it
        </button>
        <button type="button" onClick={() => change(asked, false)}>
          No, keep them apart
        </button>
      </div>
    </Dialog>
  );
  return [choose, question];
}

/**
 * Lets the user choose a material. The same list holds the sets of trials and limits that they have
 * saved, each for one material on one machine.
 */
export function Material(): JSX.Element {
  const workbench = useWorkbench();
  const { process, setView } = workbench;
  const [load, outcome] = useTrialSet();
  const [change, question] = useMaterialChange();
  const sets = LIBRARY.value.trial_sets.filter(
    (set) => (set.case as Document).process === process.key,
  );
  const { count, chosen, more } = useLoadedSet(sets);
  const material = useSelector(() => String(workbench.lastValid.material ?? ""));
  const { kind } = fieldOf(process, "material");
  const unnamed = count === 0 || material ? "Not set" : `Unnamed, ${trialsInWords(count)}`;
  const materials = [
    { value: "", label: unnamed },
    ...(kind.type === "choice" ? kind.options : []),
  ];
  const choose = (value: string): void => {
    const [builtIn, set] = [materials.find((one) => one.value === value), sets[Number(value)]];
    if (builtIn) change(builtIn);
    else if (set) load(set);
    else setView("measure", "trials");
  };
  const options = [
    ...sets.map(({ name }, k) => ({
      value: String(k),
      label: k === chosen && more > 0 ? `${name}, and ${more} more` : name,
    })),
    ...materials,
    { value: "add", label: "Add your own from trials…" },
  ];
  const value = chosen < 0 ? material : String(chosen);
  return (
    <div class="material">
      <div class="line">
        <span aria-hidden="true">Material</span>
        <DropDown label="Material" {...{ options, value }} onChange={choose} />
      </div>
      {outcome}
      {question}
    </div>
  );
}
