import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Desk, type Library, type Named } from "#cusplab";
import { attempt, toProblem } from "../engine/jobs";
import { bytesOf, download, Fault, FileButton } from "../form/files";
import type { Document } from "../state/document";
import { type Store, setAside, useStored } from "../state/stored";
import { example, processOf, useWorkbench } from "../state/workbench";

const MAX_MB = 5;

const LIBRARY: Store<Library> = {
  key: "cusplab.library",
  empty: { version: 1, cases: [], tools: [] },
  check: (value) => Desk.library(JSON.stringify(value)),
};

type Kind = "cases" | "tools";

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

export function Saved({ onDone }: { onDone: () => void }): JSX.Element {
  const { good, stale, processes, open } = useWorkbench();
  const { value: library, notice, update } = useStored(LIBRARY);
  const [typed, setTyped] = useState("");
  const [fault, setFault] = useState<string>();
  const others = (library: Library, kind: Kind, name: string): Named[] =>
    library[kind].filter((entry) => entry.name !== name);

  const save = (kind: Kind): void => {
    const name = typed.trim();
    const isTaken = library[kind].some((entry) => entry.name === name);
    const add = (library: Library): Library => {
      // A name that another tab has taken meanwhile gets a number.
      const kept = isTaken ? others(library, kind, name) : library[kind];
      return { ...library, [kind]: [{ name, case: { version: 1, ...good } }, ...kept] };
    };
    if (stale) setFault("An input is wrong. Mend it first.");
    else if (!name) setFault("Give it a name.");
    else if (!isTaken || confirm(`Replace “${name}”?`)) setFault(update(add)?.message);
  };
  const remove =
    (kind: Kind) =>
    (name: string): void => {
      if (!confirm(`Remove “${name}”?`)) return;
      setFault(update((library) => ({ ...library, [kind]: others(library, kind, name) }))?.message);
    };
  const take = (input: Document): void => {
    open(input);
    onDone();
  };
  const fit = (saved: Document): void => {
    const cut = saved.process === good.process ? good : example(processOf(processes, saved));
    const fitted = attempt(() => Desk.with_tool(cut, saved));
    if ("problem" in fitted) setFault(fitted.problem.message);
    else take(fitted.value);
  };
  const importFile = async ([file]: [File, ...File[]]): Promise<void> => {
    const blame = (message: string | undefined): void =>
      setFault(message && `${file.name} was not imported. ${message}`);
    try {
      const [bytes, name] = [await bytesOf(file, MAX_MB), file.name.replace(/\.\w+$/, "")];
      blame(update((library) => Desk.library(JSON.stringify(library), bytes, name))?.message);
    } catch (thrown) {
      blame(toProblem(thrown).message);
    }
  };
  return (
    <>
      <p class="guide">
        They are kept in this browser. A tool keeps its wear, and can be fitted to any cut.
      </p>
      <Fault message={notice} />
      <label class="text-box">
        Name
        <input
          type="text"
          maxLength={80}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <div class="buttons">
        <button type="button" class="main" onClick={() => save("cases")}>
          Save this case
        </button>
        <button type="button" onClick={() => save("tools")}>
          Save its tool
        </button>
        <FileButton label="Import" onFiles={importFile} />
        <button
          type="button"
          onClick={() => download("cusplab-library.json", JSON.stringify(library, null, 2))}
        >
          Export all
        </button>
      </div>
      <Fault message={fault} />
      <List
        title="Cases"
        verb="Open"
        entries={library.cases}
        onUse={take}
        onRemove={remove("cases")}
      />
      <List
        title="Tools"
        verb="Fit"
        entries={library.tools}
        onUse={fit}
        onRemove={remove("tools")}
      />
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
