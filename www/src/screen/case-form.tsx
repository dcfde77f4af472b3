import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type JobLines, Live } from "#engine";
import { useSelector } from "../basics/signals";
import { Controls } from "../form/controls";
import { DrawingForm } from "../form/drawing-form";
import { EDGE_PATHS, EdgeShape, hasEdgeShape } from "../form/edge-shape";
import { forCase } from "../form/entry";
import { Fold } from "../form/fold";
import { Material } from "../form/material";
import { ProcessChoice } from "../form/process-choice";
import { Sketch } from "../form/sketch";
import { Thumbnail } from "../plots/thumbnail";
import { useTabSetting } from "../state/preferences";
import { TARGET } from "../state/processes";
import { useHolds, useWorkbench } from "../state/workbench";
import { StartingCutButton } from "./starting-cut";

function useJobLines(): JobLines {
  const workbench = useWorkbench();
  const { process, units } = workbench;
  // The lines name no input that has a slider in view, so a move leaves this text as it is.
  const named = useSelector(() => {
    const { cut, trials: _, ...rest } = workbench.lastValid;
    const isNamed = ([key]: [string, unknown]): boolean =>
      !process.main.flat().includes(`cut.${key}`);
    return JSON.stringify({
      ...rest,
      cut: Object.fromEntries(Object.entries(cut ?? {}).filter(isNamed)),
    });
  });
  return useMemo(() => Live.job_lines(JSON.parse(named), units), [named, units]);
}

/** Shows one line of the job, which opens to its inputs. */
function Line(props: {
  name: string;
  summary: string;
  holds: string[];
  children: ComponentChildren;
}): JSX.Element {
  const { name, summary, holds, children } = props;
  const title = (
    <>
      <span>{name}</span> <strong>{summary}</strong>
    </>
  );
  return (
    <Fold
      class="job-line"
      state={useTabSetting<boolean>(`${name}-is-open`, false)}
      {...{ title, holds }}
    >
      {children}
    </Fold>
  );
}

function PartInputs(): JSX.Element {
  const { process, setView } = useWorkbench();
  const [hasPart, hasPath] = [useHolds("part"), useHolds("path")];
  if (!process.part.flat().includes("part.diameter_mm"))
    return (
      <>
        <Sketch above={process.part} />
        <Controls paths={process.part} />
      </>
    );
  if (hasPath && !hasPart) return <Controls paths={["path.length_mm", "path.width_mm"]} />;
  return (
    <>
      <div class="thumbnail">
        {hasPart ? <Thumbnail name="part_shape" /> : <Sketch above={process.part} />}
      </div>
      <DrawingForm />
      {!hasPart && process.key === "fly_cut" && (
        <button type="button" class="link" onClick={() => setView("program", "path")}>
          For a rectangle, plan its tool path
        </button>
      )}
    </>
  );
}

/** The job comes first: the process, the material, the finish, the part and the tool. The cut follows. */
export function CaseForm(): JSX.Element {
  const workbench = useWorkbench();
  const { process } = workbench;
  const lines = useJobLines();
  const more = useSelector(() => forCase(process.more, workbench.draft));
  const moreIsOpen = useTabSetting<boolean>("More-is-open", false);
  const shaped = hasEdgeShape(process) ? EDGE_PATHS : [];
  return (
    <div class="case-form">
      <h2>The job</h2>
      <ProcessChoice />
      <Material />
      <div class="finish-wanted">
        <Controls paths={[TARGET]} />
      </div>
      {process.part.length > 0 && (
        <Line name="Part" summary={lines.part} holds={["part.", "path.length", "path.width"]}>
          <PartInputs />
        </Line>
      )}
      <Line name="Tool" summary={lines.tool} holds={[...process.tool.flat(), ...shaped]}>
        <Sketch above={[...process.tool, shaped]} />
        <Controls paths={process.tool} />
        {hasEdgeShape(process) && (
          <Fold title="Edge shape" holds={shaped}>
            <EdgeShape />
          </Fold>
        )}
      </Line>
      <div class="cut-heading">
        <h2>The cut</h2>
        <StartingCutButton />
      </div>
      <Controls paths={process.main} />
      <Fold
        title={lines.more ? `More: ${lines.more}` : "More inputs"}
        holds={more.flat()}
        state={moreIsOpen}
      >
        <Sketch above={more} />
        <Controls paths={more} />
      </Fold>
    </div>
  );
}
