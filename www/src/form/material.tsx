import type { JSX } from "preact";
import { useId } from "preact/hooks";

import type { Document } from "../basics/document";

import { useSelector } from "../basics/signals";
import { LIBRARY } from "../state/stored";
import { trialsOf } from "../state/trials";
import { useWorkbench } from "../state/workbench";
import { useTrialSet } from "./trial-set";

const ADD = "add";

/**
 * Gives a text that tells one set of trials and limits from another. It is empty if the case has
 * neither.
 */
function contents(input: Document): string {
  const sorted = (group: unknown): string => String(Object.entries(group ?? {}).sort());
  const trials = trialsOf(input).map((trial) => [
    trial.sa_nm ?? trial.ra_nm,
    sorted((trial as Document).cut),
  ]);
  return String(trials) + sorted(input.limits);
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
  const known = sets.map((set) => contents(set.case as Document));
  const { count, chosen } = useSelector(() => {
    const [count, own] = [trialsOf(workbench.lastValid).length, contents(workbench.lastValid)];
    return {
      count,
      chosen: own ? known.indexOf(own) : -1,
    };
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
            {name}
          </option>
        ))}
        <option value={ADD}>Add one from trials…</option>
      </select>
      {outcome}
    </div>
  );
}
