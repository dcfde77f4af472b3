import type { JSX } from "preact";
import { Picture } from "#engine";
import { type Document, isSameCase, replacing } from "../basics/document";
import { useJob } from "../engine/client";
import { Fault } from "../form/files";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { Panel } from "../plots/panel";
import { useCanvas, usePlotOf } from "../plots/use-plot";
import { difference } from "../state/difference";
import { jobs } from "../state/jobs";
import { openCase, openJob, switchTo } from "../state/open-job";
import { processOf } from "../state/processes";
import { say } from "../state/said";
import { useWorkbench, WorkbenchContext } from "../state/workbench";
import { Figures } from "./readouts";

/** Lists how the present case differs from the pinned one. */
export function Comparison({ pinned }: { pinned: Document }): JSX.Element {
  const { lastValid, units, pinnedJob, edit, takeBack, pin } = useWorkbench();
  const goBack = (): void => {
    if (pinnedJob === openJob.peek().id) {
      takeBack();
      // What was measured since stays, because a trial records its own cut.
      edit((now) => replacing(now, pinned).filter(({ path }) => path !== "trials"));
      const now = openJob.peek().case;
      if (now !== lastValid) say(`Back to before: ${difference(lastValid, now, units)}.`);
      return;
    }
    const own = jobs.peek().get(pinnedJob ?? "");
    if (own && isSameCase(own.case, pinned)) switchTo(own);
    else openCase(`${own?.name ?? processOf(pinned).label}, as it was before`, pinned);
  };
  const { value, problem, busy } = useJob("compare", [pinned, lastValid, units]);
  return (
    <section class="group card comparison" aria-label="Comparison" aria-busy={busy}>
      {value?.map((table) => (
        <Figures key={table.title} table={table} />
      ))}
      <Fault problem={problem} />
      <div class="buttons">
        <button type="button" onClick={goBack}>
          Back to before
        </button>
        <button type="button" onClick={() => pin(true)}>
          Compare from here
        </button>
        <button type="button" onClick={() => pin(false)}>
          Stop comparing
        </button>
      </div>
    </section>
  );
}

function SurfaceBeside({
  title,
  cases,
}: {
  title: string;
  cases: [Document, Document];
}): JSX.Element {
  const canvas = useCanvas();
  const samples = Picture.heatmap_size(canvas.width, canvas.height, canvas.theme);
  const plot = usePlotOf(canvas, () => cases, { name: "map", samples });
  return <Panel title={title} plot={plot} hint="Both maps have the same scales." />;
}

/** Shows the pictures of both cases, with those of the pinned case on the left. */
export function SideBySide({ pinned }: { pinned: Document }): JSX.Element {
  const workbench = useWorkbench();
  const { lastValid } = workbench;
  const process = processOf(pinned);
  return (
    <>
      <CurvePanel />
      <SurfaceBeside title="Surface before" cases={[pinned, lastValid]} />
      <SurfaceBeside title="Surface" cases={[lastValid, pinned]} />
      <WorkbenchContext.Provider
        value={{ ...workbench, lastValid: pinned, pinned: lastValid, process }}
      >
        <ChipPanel key={process.key} title="Chip before" />
      </WorkbenchContext.Provider>
      <ChipPanel />
    </>
  );
}
