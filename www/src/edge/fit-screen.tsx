import type { JSX } from "preact";
import { Live } from "#engine";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { LENGTH_UNITS, TableSource, useSource } from "../form/table-source";
import { DrawnPanel } from "../plots/drawn-panel";
import type { Place } from "../plots/gestures";
import { StudyScreen } from "../screen/study-screen";
import { useLasting } from "../state/lasting";
import { useWorkbench } from "../state/workbench";

type Ends = [Place, Place] | undefined;

const HANDLES = ["Start of the rounded part", "End of the rounded part"];

const WORDS = {
  edge: {
    guide:
      "Use sections across the edge, from rake face to flank. Give a column of distances, and a column of heights for each section.",
    label: "Sections of the edge",
    invitation: "Open or paste measured sections of the edge to find its radius.",
    basis: "A circle is fitted by least squares to the points between the two faces.",
    title: "Edge",
    residuals: "Residuals",
    paths: ["tool.edge_radius_um"],
  },
  nose: {
    guide:
      "Use the outline of the nose as seen on the rake face. Give a column of distances and a column of heights.",
    label: "Outline of the nose",
    invitation:
      "Open or paste a measured outline to find the nose radius, its window and its waviness.",
    basis: "A circle is fitted by least squares to the points between the two flanks.",
    title: "Nose",
    residuals: "Waviness",
    paths: ["tool.nose_radius_mm", "tool.lead_deg", "tool.trail_deg"],
  },
};

export const EdgeStep = (): JSX.Element => <FitScreen of="edge" />;
export const NoseStep = (): JSX.Element => <FitScreen of="nose" />;

/** Fits a circle to the rounded part of a measured tool. */
function FitScreen({ of }: { of: keyof typeof WORDS }): JSX.Element {
  const words = WORDS[of];
  const { units } = useWorkbench();
  const [shown, setShown] = useLasting(`${of} shown`, 0);
  const [ends, setEnds] = useLasting<Ends[]>(`${of} ends`, [], "the ends of the fit");
  const source = useSource(`${of} sections`, () => {
    setShown(0);
    setEnds([]);
  });
  const hasData = source.files.length > 0;
  const outcome = useJob(
    "edge",
    hasData
      ? [source.files, { units, unit_um: source.size, shown, ends, is_nose: of === "nose" }]
      : undefined,
  );
  const sections = outcome.value?.report.groups[0]?.readouts ?? [];
  const setOwnEnds = (own: Ends): void => setEnds(Object.assign([...ends], { [shown]: own }));

  const inputs = (
    <>
      <p class="guide">{words.guide}</p>
      <TableSource
        source={source}
        label={words.label}
        placeholder="Or paste the columns here"
        units={LENGTH_UNITS}
        limitMb={5}
        multiple={of === "edge"}
        example={() => Live.example_table(of)}
      />
      <h2>In this job</h2>
      <Controls paths={words.paths} />
    </>
  );
  const tools = (
    <>
      {ends[shown] && (
        <button type="button" onClick={() => setOwnEnds(undefined)}>
          Find the ends again
        </button>
      )}
      {sections.length > 0 && (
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
      )}
    </>
  );
  return (
    <StudyScreen
      outcome={hasData ? outcome : undefined}
      basis={words.basis}
      invitation={words.invitation}
      inputs={inputs}
      pictures={([section, residuals], busy) => (
        <>
          <DrawnPanel
            title={words.title}
            figure={section}
            handles={HANDLES}
            onMove={(_, at) => setOwnEnds(at as Ends)}
            {...{ busy, tools }}
            tall
          />
          {residuals && <DrawnPanel title={words.residuals} figure={residuals} busy={busy} />}
        </>
      )}
    />
  );
}
