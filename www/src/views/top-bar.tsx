import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Segments } from "../form/segments";
import type { Document } from "../state/document";
import { caseLink, writeAddress } from "../state/link";
import { example, useWorkbench } from "../state/workbench";
import type { View } from "./views";

const UNITS = [
  { value: "metric", label: "mm" },
  { value: "inch", label: "inch" },
] as const;

function CopyLink(): JSX.Element {
  const { good, view } = useWorkbench();
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = outcome ? setTimeout(() => setOutcome(undefined), 2500) : undefined;
    return () => clearTimeout(timer);
  }, [outcome]);
  const copy = async (): Promise<void> => {
    const link = caseLink(good, view);
    writeAddress(link);
    try {
      await navigator.clipboard.writeText(link);
      setOutcome("Copied");
    } catch {
      // The clipboard is closed to pages on plain HTTP.
      setOutcome("Copy the address bar");
    }
  };
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {outcome ?? "Copy link"}
    </button>
  );
}

/** Each process keeps its case while another is in hand. */
function ProcessChoice(): JSX.Element {
  const { processes, process, good, open } = useWorkbench();
  const left = useRef<Record<string, Document>>({}).current;
  left[process.key] = good;
  const choose = (key: string): void =>
    open(left[key] ?? example(processes.find((other) => other.key === key)));
  return (
    <select
      aria-label="Process"
      value={process.key}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {processes.map(({ key, label }) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function TopBar({ views, view }: { views: View[]; view: string }): JSX.Element {
  const { process, draft, units, setUnits, setView, open } = useWorkbench();
  const { presets } = process;
  const text = JSON.stringify(draft);
  const matching = presets.find(({ json }) => JSON.stringify(JSON.parse(json)) === text);
  return (
    <header class="top-bar">
      <h1>Cusplab</h1>
      <ProcessChoice />
      <nav aria-label="Views">
        <Segments label="View" options={views} value={view} onChange={setView} />
      </nav>
      <select
        aria-label="Example"
        value={matching?.json ?? ""}
        onChange={(event) => open(JSON.parse(event.currentTarget.value))}
      >
        <option value="" disabled>
          Open an example…
        </option>
        {presets.map(({ label, json }) => (
          <option key={label} value={json}>
            {label}
          </option>
        ))}
      </select>
      <Segments label="Units" options={UNITS} value={units} onChange={setUnits} />
      <CopyLink />
    </header>
  );
}
