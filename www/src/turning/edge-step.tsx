import type { JSX } from "preact";
import { TurningPage } from "#cusplab";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { LENGTH_UNITS, TableSource, useSource } from "../form/table-source";
import { DrawnPanel } from "../plots/drawn-panel";
import type { Place } from "../plots/gestures";
import { useKept } from "../state/kept";
import { useWorkbench } from "../state/workbench";
import { StudyScreen } from "../views/study-screen";

type Ends = [Place, Place] | undefined;

const HANDLES = ["Start of the rounded part", "End of the rounded part"];

export function EdgeStep(): JSX.Element {
  const { units } = useWorkbench();
  const [shown, setShown] = useKept("edge shown", 0);
  const [ends, setEnds] = useKept<Ends[]>("edge ends", []);
  const source = useSource("edge sections", () => {
    setShown(0);
    setEnds([]);
  });
  const hasData = source.files.length > 0;
  const outcome = useJob(
    "edge",
    hasData ? [source.files, { units, unit_um: source.size, shown, ends }] : undefined,
  );
  const sections = outcome.value?.report.groups[0]?.readouts ?? [];
  const setOwnEnds = (own: Ends): void =>
    setEnds(sections.map((_, k) => (k === shown ? own : ends[k])));

  const inputs = (
    <>
      <p class="guide">
        Sections across the edge, from rake face to flank: a column of distances, and one of heights
        for each.
      </p>
      <TableSource
        source={source}
        label="Sections of the edge"
        placeholder="Or paste the columns here"
        units={LENGTH_UNITS}
        limitMb={5}
        multiple
        example={() => TurningPage.example("edge")}
      />
      <h2>In the case</h2>
      <Controls paths={["tool.edge_radius_um"]} />
    </>
  );
  const tools = (
    <>
      {ends[shown] && (
        <button type="button" onClick={() => setOwnEnds(undefined)}>
          Find again
        </button>
      )}
      <select
        aria-label="Section shown"
        value={shown}
        onChange={(event) => setShown(Number(event.currentTarget.value))}
      >
        {sections.map(({ label }, k) => (
          <option key={label} value={k}>
            {label}
          </option>
        ))}
      </select>
    </>
  );
  return (
    <StudyScreen
      outcome={hasData ? outcome : undefined}
      basis="A least-squares circle through the points between the two faces."
      invitation="Open or paste measured sections of the edge to find its radius."
      inputs={inputs}
      pictures={([section, residuals], busy) => (
        <>
          <DrawnPanel
            title="Edge"
            figure={section}
            handles={HANDLES}
            onMove={(_, at) => setOwnEnds(at as Ends)}
            {...{ busy, tools }}
            tall
          />
          {residuals && <DrawnPanel title="Residuals" figure={residuals} busy={busy} />}
        </>
      )}
    />
  );
}
