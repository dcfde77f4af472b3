import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Desk, type Readout } from "#cusplab";
import { QrCode } from "../menu/share";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { useKept } from "../state/kept";
import { caseLink } from "../state/link";
import { useWorkbench } from "../state/workbench";
import { Warnings } from "./readouts";
import { useReport } from "./screen";

const POINTS = { most: 9, least: 4 };

function Rows({ title, rows }: { title: string; rows: [string, string][] }): JSX.Element {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <dl class="rows">
        {rows.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** The case on one page of A4 or Letter. */
export function SetupSheet(): JSX.Element {
  const { good, units, process, stale, setView } = useWorkbench();
  const [job, setJob] = useKept("job", "");
  const paper = useRef<HTMLDivElement>(null);
  const cut = useReport("cut");
  const plan = useReport(good.path ? "plan" : undefined);
  const wear = useReport(good.flank_wear ? "wear" : undefined);
  // Each view's answer repeats Sa and Sz.
  const own = (report: typeof cut): Readout[] =>
    report.value?.headline.filter(({ label }) => !/^S[az]\b/.test(label)) ?? [];
  const main = [
    ...(cut.value?.headline ?? []),
    ...(good.path ? own(plan) : []),
    ...(good.flank_wear ? own(wear) : []),
  ];
  const results = [
    ...main,
    ...(cut.value?.groups[0]?.readouts.filter(({ label }) => !/^S[az]\b/.test(label)) ?? []),
  ];
  const assumptions = new Set(main.flatMap(({ working }) => working?.assumptions ?? []));
  const row = ({ label, value, symbol, note }: Readout): [string, string] => [
    note ? `${label} (${note})` : label,
    `${value} ${symbol}`,
  ];
  const busy = [cut, plan, wear].some(({ busy }) => busy);

  // A case with many inputs gets smaller type, never a second page.
  useLayoutEffect(() => {
    const sheet = paper.current as HTMLDivElement;
    for (let points = POINTS.most; points >= POINTS.least; points -= 0.5) {
      sheet.style.fontSize = `${points}pt`;
      if (sheet.scrollHeight <= sheet.clientHeight) break;
    }
  });

  // A narrow screen shows the same page smaller, so that what prints is what was seen.
  useLayoutEffect(() => {
    const sheet = paper.current as HTMLDivElement;
    const observer = new ResizeObserver(([view]) => {
      const fit = Math.min(1, (view?.contentRect.width ?? Infinity) / sheet.offsetWidth);
      // In the next frame, since it changes the height of what is observed.
      requestAnimationFrame(() => sheet.style.setProperty("--fit", String(fit)));
    });
    observer.observe(sheet.parentElement as Element);
    return () => observer.disconnect();
  }, []);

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
      <div class="paper" ref={paper} aria-busy={busy}>
        <div class="sheet-head">
          <div>
            <h2>Setup sheet{job && `: ${job}`}</h2>
            <p>
              Cusplab, {process.label.toLowerCase()}, {new Date().toLocaleDateString("en-CA")}. The
              code opens this case.
            </p>
            {stale && <p class="problem">An input was wrong. This is the last valid case.</p>}
            <Rows title="Results" rows={results.map(row)} />
          </div>
          <QrCode link={caseLink({ good })} />
        </div>
        <Warnings warnings={cut.value?.warnings ?? []} />
        <Rows title="Inputs" rows={Desk.inputs(good, units).slice(1)} />
        <div class="sheet-pictures">
          <ChipPanel />
          <CurvePanel title="Roughness against feed" />
          <SurfacePanels />
        </div>
        <section aria-label="Assumptions">
          <h3>Assumptions</h3>
          <p>{[process.basis, ...assumptions].join(" ")}</p>
        </section>
      </div>
    </main>
  );
}
