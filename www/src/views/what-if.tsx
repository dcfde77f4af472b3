import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Picture } from "#cusplab";
import { useJob } from "../engine/client";
import { Fault } from "../form/files";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { Panel } from "../plots/panel";
import { useCanvas, usePlotOf } from "../plots/use-plot";
import type { Document } from "../state/document";
import { processOf, useWorkbench, WorkbenchContext } from "../state/workbench";
import { Figures } from "./readouts";

/** How the present case differs from the pinned one. */
export function Comparison({ pinned }: { pinned: Document }): JSX.Element {
  const { good, units, open, pin } = useWorkbench();
  const { value, problem, busy } = useJob("compare", [pinned, good, units]);
  return (
    <section class="group card comparison" aria-label="What if" aria-busy={busy}>
      {value?.map((table) => (
        <Figures key={table.title} table={table} />
      ))}
      <Fault message={problem?.message} />
      <div class="buttons">
        <button type="button" onClick={() => open(pinned)}>
          Back to pinned
        </button>
        <button type="button" onClick={() => pin(good)}>
          Pin this one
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

/** The pictures of both cases, the pinned one on the left. */
export function SideBySide({ pinned }: { pinned: Document }): JSX.Element {
  const workbench = useWorkbench();
  const { good, processes } = workbench;
  const process = useMemo(() => processOf(processes, pinned), [processes, pinned]);
  return (
    <>
      <CurvePanel />
      <SurfaceBeside title="Pinned surface" cases={[pinned, good]} />
      <SurfaceBeside title="Surface" cases={[good, pinned]} />
      <WorkbenchContext.Provider value={{ ...workbench, good: pinned, process }}>
        <ChipPanel key={process.key} title="Pinned chip" />
      </WorkbenchContext.Provider>
      <ChipPanel />
    </>
  );
}
