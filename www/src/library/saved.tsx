import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Library, Live, type Named } from "#engine";
import { type Document, replacing } from "../basics/document";
import { attempt, type Problem } from "../basics/problem";
import { exportFile } from "../form/export";
import { Fault, MEND_FIRST } from "../form/files";
import { TextBox } from "../form/text-box";
import { useTransfer } from "../form/transfer";
import { useTrialSet } from "../form/trial-set";
import { exampleJob, openCase } from "../state/open-job";
import { processOf } from "../state/processes";
import { allStored, isSetAside } from "../state/storage";
import { LIBRARY } from "../state/stored";
import { trialsInWords } from "../state/trials";
import { useWorkbench } from "../state/workbench";

const KINDS = {
  tools: { title: "Tools", save: "Save this job's tool", verb: "Fit" },
  trial_sets: { title: "Trials and limits", save: "Save its trials and limits", verb: "Load" },
};

type Kind = keyof typeof KINDS;

interface ListProps {
  title: string;
  verb: string;
  entries: Named[];
  onUse: (entry: Named) => void;
  onRemove: (name: string) => void;
}

function List({ title, verb, entries, onUse, onRemove }: ListProps): JSX.Element {
  return (
    <>
      <h3>{title}</h3>
      {entries.length === 0 && <p class="guide">None yet.</p>}
      <ul class="entries" aria-label={title}>
        {entries.map(({ name, case: input }) => (
          <li key={name}>
            <span>
              {name} <span class="note">{processOf(input as Document).label}</span>
            </span>
            <button
              type="button"
              aria-label={`${verb} ${name}`}
              onClick={() => onUse({ name, case: input })}
            >
              {verb}
            </button>
            <button type="button" aria-label={`Remove ${name}`} onClick={() => onRemove(name)}>
              Remove
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function Saved({
  onDone,
  kinds = Object.keys(KINDS) as Kind[],
}: {
  onDone: () => void;
  kinds?: Kind[];
}): JSX.Element {
  const { lastValid, stale, edit } = useWorkbench();
  const { value: library, notice } = LIBRARY;
  const [loadTrials, trialsOutcome] = useTrialSet(onDone);
  const transfer = useTransfer(false);
  const [typed, setTyped] = useState("");
  const [fault, setFault] = useState<Problem | string>();
  const others = (library: Library, kind: Kind, name: string): Named[] =>
    library[kind].filter((entry) => entry.name !== name);

  const save = (kind: Kind): void => {
    const name = typed.trim();
    const old = library[kind].find((entry) => entry.name === name);
    const lost = old && kind === "trial_sets" ? Live.trials_apart(old.case, lastValid) : 0;
    const warning =
      lost > 0 ? ` That deletes ${trialsInWords(lost)} that this job does not have.` : "";
    const add = (library: Library): Library => {
      // Another tab may have just saved an entry under this name. The user has not agreed to
      // replace that one, so it stays and gets a number.
      const kept = old ? others(library, kind, name) : library[kind];
      return { ...library, [kind]: [{ name, case: { version: 1, ...lastValid } }, ...kept] };
    };
    if (stale) setFault(MEND_FIRST);
    else if (!name) setFault("Give it a name.");
    else if (!old || confirm(`Replace “${name}”?${warning}`)) setFault(LIBRARY.update(add));
  };
  const remove =
    (kind: Kind) =>
    (name: string): void => {
      if (!confirm(`Remove “${name}”?`)) return;
      setFault(LIBRARY.update((library) => ({ ...library, [kind]: others(library, kind, name) })));
    };
  const fit = ({ name, case: saved }: Named): void => {
    const process = processOf(saved as Document);
    const fitted = attempt(() => {
      if (process.key === lastValid.process)
        edit((now) => replacing(now, Live.with_tool(now, saved)));
      else
        openCase(`${process.label} with ${name}`, Live.with_tool(exampleJob(process).case, saved));
    });
    if ("problem" in fitted) setFault(fitted.problem);
    else onDone();
  };
  const load = (set: Named): void => {
    const { key, label } = processOf(set.case as Document);
    if (key === lastValid.process) loadTrials(set);
    else setFault(`These are trials of ${label.toLowerCase()}. Choose that process first.`);
  };
  return (
    <>
      <p class="guide">
        What you save here stays in this browser, and any job can use it. A tool keeps its wear.
        Trials and limits keep their material, and appear in the list of materials. Name them after
        it and the machine, such as “6061 on lathe 2”.
      </p>
      <Fault problem={notice} />
      <TextBox label="Name" value={typed} onChange={setTyped} />
      <div class="buttons">
        {kinds.map((kind, k) => (
          <button
            key={kind}
            type="button"
            class={k === 0 ? "main" : undefined}
            onClick={() => save(kind)}
          >
            {KINDS[kind].save}
          </button>
        ))}
        {transfer.opener("Import")}
        <button
          type="button"
          onClick={() => exportFile("cusplab-library.json", JSON.stringify(library, null, 2))}
        >
          Export all
        </button>
      </div>
      <Fault problem={fault} />
      {trialsOutcome}
      {transfer.outcome}
      {kinds.map((kind) => (
        <List
          key={kind}
          title={KINDS[kind].title}
          verb={KINDS[kind].verb}
          entries={library[kind]}
          onUse={kind === "tools" ? fit : load}
          onRemove={remove(kind)}
        />
      ))}
      {Object.entries(allStored())
        .filter(([key]) => isSetAside(key))
        .map(([key, text]) => (
          <p key={key} class="question">
            Damaged data is set aside as {key}.{" "}
            <button type="button" onClick={() => exportFile(`${key}.txt`, text)}>
              Download it
            </button>
          </p>
        ))}
    </>
  );
}
