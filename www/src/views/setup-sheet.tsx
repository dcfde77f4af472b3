import type { JSX } from "preact";

import { Live, type Readout } from "#engine";
import { QrCode } from "../menu/share";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { useLasting } from "../state/lasting";
import { caseLink } from "../state/link";
import { useWorkbench } from "../state/workbench";
import { Paper, type Row, Rows, rowOf, today } from "./paper";
import { Warnings } from "./readouts";
import { useReport } from "./screen";

const FINISH = /^(Expected |Ideal )?S[az]\b/;

/** The case on one page of A4 or Letter. */
export function SetupSheet(): JSX.Element {
  const { lastValid, units, process, stale, setView } = useWorkbench();
  const [job, setJob] = useLasting(`${process.key} job`, "");

  const cut = useReport("cut");
  const isPlanned = lastValid.path && !lastValid.part;
  const plan = useReport(isPlanned ? "plan" : undefined);
  const wear = useReport(lastValid.flank_wear ? "wear" : undefined);
  // Each view's answer repeats Sa and Sz.
  const own = (report: typeof cut): Readout[] =>
    report.value?.headline.filter(({ label }) => !FINISH.test(label)) ?? [];
  const main = [
    ...(cut.value?.headline ?? []),
    ...(isPlanned ? own(plan) : []),
    ...(lastValid.flank_wear ? own(wear) : []),
  ];
  const results = [
    ...main,
    ...(cut.value?.groups[0]?.readouts.filter(({ label }) => !FINISH.test(label)) ?? []),
  ];
  const assumptions = new Set(main.flatMap(({ working }) => working?.assumptions ?? []));

  const inputs = Live.inputs(lastValid, units).slice(1);
  const isSetting = ([, , path]: string[]): boolean => /^(cut|path)\./.test(path ?? "");
  const pair = ([label = "", value = ""]: string[]): Row => [label, value];
  const given = inputs.filter(isSetting).map(pair);
  // A control may want the feed or the speed in the other terms.
  const rates = cut.value?.groups
    .find(({ title }) => title === "Cut")
    ?.readouts.filter(({ label, working }) => !working && !given.some((row) => row[0] === label));
  const ruling = cut.value?.ruling;
  const busy = [cut, plan, wear].some(({ busy }) => busy);

  return (
    <main class="sheet-view">
      <div class="buttons">
        <label class="text-box">
          Job
          <input
            type="text"
            maxLength={80}
            value={job}
            onInput={(event) => setJob(event.currentTarget.value)}
          />
        </label>
        <button type="button" class="main" disabled={busy} onClick={() => print()}>
          Print
        </button>
        <button type="button" onClick={() => setView("cut")}>
          Back to the cut
        </button>
      </div>
      <Paper busy={busy}>
        <div class="sheet-head">
          <div>
            <h2 class="title">Setup sheet{job && `: ${job}`}</h2>
            <p>
              Cusplab, {process.label.toLowerCase()}, {today()}. The code opens this case.
            </p>
            {stale && <p class="problem">An input was wrong. This is the last valid case.</p>}
            {ruling && (
              <p>
                <strong>{ruling.title}</strong> {ruling.reason}
              </p>
            )}
            <Rows title="Machine settings" rows={[...given, ...(rates?.map(rowOf) ?? [])]} />
          </div>
          <QrCode link={caseLink({ lastValid })} />
        </div>
        <Warnings warnings={cut.value?.warnings ?? []} />
        <Rows
          title="Tool, part and target"
          rows={inputs.filter((row) => !isSetting(row)).map(pair)}
        />
        <Rows title="Results" rows={results.map(rowOf)} />
        <div class="sheet-pictures">
          <ChipPanel />
          <CurvePanel title="Roughness against feed" />
          <SurfacePanels />
        </div>
        <section aria-label="Assumptions">
          <h3>Assumptions</h3>
          <p>{[process.basis, ...assumptions].join(" ")}</p>
        </section>
      </Paper>
    </main>
  );
}
