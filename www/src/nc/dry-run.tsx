import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Listing, Studied } from "#engine";
import { canonical } from "../basics/document";
import { type Outcome, useJob } from "../engine/client";
import { DropDown } from "../form/drop-down";
import { DrawnPanel } from "../plots/drawn-panel";
import type { Place } from "../plots/gestures";
import { placed } from "../plots/handle";
import type { ProgramSource } from "../worker/program-jobs";

const SIDES = [
  { value: "side", label: "From the side" },
  { value: "above", label: "From above" },
] as const;

export const isRefused = (study: Studied | undefined): boolean =>
  study?.report.ruling?.verdict === "misses";

function Lines({ listing }: { listing: Listing | undefined }): JSX.Element {
  return (
    <>
      {listing?.rows.map(({ number, text, is_named }, k) => (
        <span key={k} data-line={number} class={is_named ? "problem" : undefined}>
          {number === listing.tapped?.[0] && number ? <mark>{text}</mark> : text}
          {"\n"}
        </span>
      ))}
    </>
  );
}

/** Shows the path of a dry run, the surface that it leaves, and the lines that matter. */
export function DryRunPictures(props: {
  source: ProgramSource;
  outcome: Outcome<Studied>;
}): JSX.Element | undefined {
  const { source, outcome } = props;
  const { busy } = outcome;
  const study = outcome.problem ? undefined : outcome.value;
  const [side, setSide] = useState<(typeof SIDES)[number]["value"]>("side");
  const isLathe = source.input.process === "turning";
  const fromAbove = side === "above" && !isLathe;
  // A tap belongs to the picture that it was made on.
  const picture = canonical([source.input, source.options, source.file?.id, fromAbove]);
  const [tap, setTap] = useState<{ at: Place; picture: string }>();
  const at = tap?.picture === picture ? tap.at : undefined;
  const lines = useJob("programLines", study && !busy ? [source, fromAbove, at] : undefined);
  if (!study) return;
  const [fromTheSide, fromTheTop, surface, marks] = study.figures;
  const [line, onThePath] = (at && lines.value?.tapped) || [];
  const text = lines.value?.rows.find(({ number }) => number === line)?.text;
  return (
    <>
      <DrawnPanel
        title="Path of the program"
        figure={fromAbove ? fromTheTop : fromTheSide}
        busy={busy}
        wide
        tools={
          !isLathe && (
            <DropDown label="View of the path" options={SIDES} value={side} onChange={setSide} />
          )
        }
        tapping={{
          does: "find a line",
          onTap: (at) => setTap({ at, picture }),
          found: line ? `Line ${line}: ${text}` : undefined,
        }}
      >
        {onThePath && <span class="probe" style={placed(onThePath)} />}
      </DrawnPanel>
      {surface && <DrawnPanel title="What it leaves" figure={surface} busy={busy} />}
      {marks && <DrawnPanel title="Its marks" figure={marks} busy={busy} />}
      <section class="card pad wide" aria-label="Program" aria-busy={busy || lines.busy}>
        <h2>Program</h2>
        <pre class="listing" data-refused={busy || isRefused(study)}>
          <Lines listing={lines.value} />
        </pre>
      </section>
    </>
  );
}
