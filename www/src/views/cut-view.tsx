import type { JSX } from "preact";
import { useJob } from "../engine/client";
import { CaseForm } from "../form/case-form";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { useWorkbench } from "../state/workbench";
import { GroupCard, Headline, Warnings } from "./readouts";

const IDEAL = "Ideal finish, from exact geometry. Vibration, wear and the material add to it.";
const STALE = "Out of date: these are for the last inputs that were valid.";

export function CutView(): JSX.Element {
  const { good, units, stale, opened } = useWorkbench();
  const { value: report, problem, busy } = useJob("report", [good, units]);
  return (
    <main class={stale || problem ? "stale" : undefined}>
      <div class="first-screen">
        <section class="answer card" aria-label="Answer" aria-busy={busy}>
          <Headline readouts={report?.headline ?? []} />
          <p class="basis">{problem?.message ?? (stale ? STALE : IDEAL)}</p>
          <Warnings warnings={report?.warnings ?? []} />
        </section>
        <CaseForm />
        <div class="pictures">
          <ChipPanel />
          <CurvePanel />
          <SurfacePanels key={opened} />
        </div>
      </div>
      <div class="groups">
        {report?.groups.map((group) => (
          <GroupCard key={group.title} group={group} />
        ))}
      </div>
    </main>
  );
}
