import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Library, Live, type Named } from "#engine";
import type { Document } from "../basics/document";
import { attempt, type Problem, prefaced, toProblem } from "../basics/problem";
import { bytesOf, download, Fault, FileButton } from "../form/files";
import { TextBox } from "../form/text-box";
import { keptCase } from "../state/keeping";
import { LIBRARY } from "../state/library";
import { setAside, useStored } from "../state/stored";
import { example, processOf, useWorkbench } from "../state/workbench";

const MAX_MB = 5;

/**
 * `bring` puts one part of a saved case into another case. A kind without it opens the whole saved
 * case.
 */
const KINDS = {
  cases: { title: "Cases", save: "Save this case", verb: "Open", bring: undefined },
  tools: { title: "Tools", save: "Save its tool", verb: "Fit", bring: Live.with_tool },
  trial_sets: {
    title: "Trials and limits",
    save: "Save its trials and limits",
    verb: "Load",
    bring: Live.with_trials,
  },
};

type Kind = keyof typeof KINDS;

interface ListProps {
  title: string;
  verb: string;
  entries: Named[];
  onUse: (input: Document) => void;
  onRemove: (name: string) => void;
}

function List({ title, verb, entries, onUse, onRemove }: ListProps): JSX.Element {
  const { processes } = useWorkbench();
  return (
    <>
      <h3>{title}</h3>
      {entries.length === 0 && <p class="guide">None yet.</p>}
      <ul class="entries" aria-label={title}>
        {entries.map(({ name, case: input }) => (
          <li key={name}>
            <span>
              {name} <span class="note">{processOf(processes, input as Document).label}</span>
            </span>
            <button
              type="button"
              aria-label={`${verb} ${name}`}
              onClick={() => onUse(input as Document)}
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
  const { lastValid, stale, processes, open } = useWorkbench();
  const { value: library, notice, update } = useStored(LIBRARY);
  const [typed, setTyped] = useState("");
  const [fault, setFault] = useState<Problem | string>();
  const others = (library: Library, kind: Kind, name: string): Named[] =>
    library[kind].filter((entry) => entry.name !== name);

  const save = (kind: Kind): void => {
    const name = typed.trim();
    const isTaken = library[kind].some((entry) => entry.name === name);
    const add = (library: Library): Library => {
      // Another tab may have just saved an entry under this name. The user has not agreed to
      // replace that one, so it stays and gets a number.
      const kept = isTaken ? others(library, kind, name) : library[kind];
      return { ...library, [kind]: [{ name, case: { version: 1, ...lastValid } }, ...kept] };
    };
    if (stale) setFault("An input is wrong. Mend it first.");
    else if (!name) setFault("Give it a name.");
    else if (!isTaken || confirm(`Replace “${name}”?`)) setFault(update(add));
  };
  const remove =
    (kind: Kind) =>
    (name: string): void => {
      if (!confirm(`Remove “${name}”?`)) return;
      setFault(update((library) => ({ ...library, [kind]: others(library, kind, name) })));
    };
  const take = (input: Document): void => {
    open(input);
    onDone();
  };
  const bring =
    (kind: Kind) =>
    (saved: Document): void => {
      if (kind === "trial_sets" && saved.process !== lastValid.process) {
        setFault(
          `These are trials of ${processOf(processes, saved).label.toLowerCase()}. Choose that process first.`,
        );
        return;
      }
      const cut =
        saved.process === lastValid.process
          ? lastValid
          : (keptCase(saved.process) ?? example(processOf(processes, saved)));
      const fitted = attempt(() => KINDS[kind].bring?.(cut, saved) ?? saved);
      if ("problem" in fitted) setFault(fitted.problem);
      else take(fitted.value);
    };
  const importFile = async ([file]: [File, ...File[]]): Promise<void> => {
    const blame = (problem: Problem | undefined): void =>
      setFault(problem && prefaced(`${file.name} was not imported.`, problem));
    try {
      const [bytes, name] = [await bytesOf(file, MAX_MB), file.name.replace(/\.\w+$/, "")];
      blame(update((library) => Live.library(JSON.stringify(library), bytes, name)));
    } catch (thrown) {
      blame(toProblem(thrown));
    }
  };
  return (
    <>
      <p class="guide">
        They are kept in this browser. A tool keeps its wear, and can be fitted to any cut. Name
        trials and limits for their material and machine, such as “6061 on lathe 2”.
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
        <FileButton label="Import" onFiles={importFile} />
        <button
          type="button"
          onClick={() => download("cusplab-library.json", JSON.stringify(library, null, 2))}
        >
          Export all
        </button>
      </div>
      <Fault problem={fault} />
      {kinds.map((kind) => (
        <List
          key={kind}
          title={KINDS[kind].title}
          verb={KINDS[kind].verb}
          entries={library[kind]}
          onUse={bring(kind)}
          onRemove={remove(kind)}
        />
      ))}
      {setAside().map(([key, text]) => (
        <p key={key} class="question">
          Damaged data is set aside as {key}.{" "}
          <button type="button" onClick={() => download(`${key}.txt`, text)}>
            Download it
          </button>
        </p>
      ))}
    </>
  );
}
