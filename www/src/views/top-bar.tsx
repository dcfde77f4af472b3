import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Segments } from "../form/segments";
import { caseLink, writeAddress } from "../state/link";
import { useWorkbench } from "../state/workbench";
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

export function TopBar({ views, view }: { views: View[]; view: string }): JSX.Element {
  const { processes, draft, units, setUnits, setView, open } = useWorkbench();
  const presets = processes.flatMap(({ presets }) => presets);
  const text = JSON.stringify(draft);
  const matching = presets.find(({ json }) => JSON.stringify(JSON.parse(json)) === text);
  return (
    <header class="top-bar">
      <h1>Cusplab</h1>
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
        {processes.map(({ label, presets }) => (
          <optgroup key={label} label={label}>
            {presets.map(({ label, json }) => (
              <option key={label} value={json}>
                {label}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <Segments label="Units" options={UNITS} value={units} onChange={setUnits} />
      <CopyLink />
    </header>
  );
}
