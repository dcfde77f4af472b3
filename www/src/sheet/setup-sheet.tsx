import type { JSX } from "preact";

import { Live, type Readout, type ReadoutKey } from "#engine";
import { HeldBack } from "../form/export";
import { Fault } from "../form/files";
import { JobName } from "../form/job-name";
import { useProgramRows } from "../nc/options";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { Paper, PrintButton, type Row, Rows, rowOf, today } from "../screen/paper";
import { Warnings } from "../screen/readouts";
import { useReport } from "../screen/screen";
import { QrCode } from "../share/share";
import { caseLink } from "../state/link";
import { openJob } from "../state/open-job";
import { useWorkbench } from "../state/workbench";

const FINISHES: (ReadoutKey | undefined)[] = [
  "ideal_sa",
  "ideal_sq",
  "ideal_sz",
  "expected_finish",
];

/** The answer of every view repeats the finish, which the sheet prints only once. */
const withoutFinishes = (readouts: Readout[] = []): Readout[] =>
  readouts.filter(({ key }) => !FINISHES.includes(key));

/** Prints the case on one page of A4 or Letter. */
export function SetupSheet(): JSX.Element {
  const { lastValid, units, process, stale, setView } = useWorkbench();
  const { name } = openJob.value;

  const cut = useReport("cut");
  const isPlanned = lastValid.path && !lastValid.part;
  const plan = useReport(isPlanned ? "plan" : undefined);
  const wear = useReport(lastValid.flank_wear ? "wear" : undefined);
  const hasShape = Boolean(lastValid.part) && process.key !== "face_cut";
  const shape = useReport(hasShape ? "part_shape" : undefined);
  const servo = cut.value?.groups.find(({ key }) => key === "servo");
  const program = useProgramRows(servo !== undefined);
  const main = [
    ...(cut.value?.headline ?? []),
    ...(cut.value?.further ?? []),
    ...(isPlanned ? withoutFinishes(plan.value?.headline) : []),
    ...(lastValid.flank_wear ? withoutFinishes(wear.value?.headline) : []),
  ];
  const isNew = ({ key }: Readout): boolean =>
    !FINISHES.includes(key) || !main.some((shown) => shown.key === key);
  const results = [...main, ...(cut.value?.groups[0]?.readouts.filter(isNew) ?? [])];
  const assumptions = new Set(main.flatMap(({ working }) => working?.assumptions ?? []));

  const inputs = Live.inputs(lastValid, units).slice(1);
  const isSetting = ([, , path]: string[]): boolean => /^(cut|path)\./.test(path ?? "");
  const pair = ([label = "", value = ""]: string[]): Row => [label, value];
  const given = inputs.filter(isSetting).map(pair);
  const isGiven = ({ key }: Readout): boolean =>
    typeof key === "object" && inputs.some(([, , path]) => path === key.input);
  // The machine's control may want the feed or the speed in other terms than the case gives.
  const rates = cut.value?.groups
    .find(({ key }) => key === "rates")
    ?.readouts.filter((readout) => !readout.working && !isGiven(readout));
  const ruling = cut.value?.ruling;
  const problem = [cut, plan, wear, shape].find(({ problem }) => problem)?.problem;
  const busy = [cut, plan, wear, shape].some(({ busy }) => busy);

  return (
    <main class="sheet-view">
      <div class="buttons">
        <JobName label="Job" job={openJob.value} />
        <PrintButton disabled={busy || stale || problem !== undefined} />
        <button type="button" onClick={() => setView("cut")}>
          Back to the cut
        </button>
      </div>
      <HeldBack />
      <Fault problem={problem} />
      <Paper busy={busy}>
        <div class="sheet-head">
          <div>
            <h2 class="title">Setup sheet: {name}</h2>
            <p>
              Cusplab, {process.label.toLowerCase()}, {today()}. The QR code opens this job.
            </p>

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
          rows={[
            ...(hasShape ? (shape.value?.headline.slice(0, 2) ?? []) : []).map(rowOf),
            ...inputs.filter((row) => !isSetting(row)).map(pair),
          ]}
        />
        {servo && <Rows title={servo.title} rows={servo.readouts.map(rowOf)} />}
        {hasShape && <Rows title="NC program" rows={program} />}
        <Rows title="Results" rows={results.map(rowOf)} />
        <div class="sheet-pictures">
          <ChipPanel />
          <CurvePanel />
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
