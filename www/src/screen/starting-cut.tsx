/** Suggests a whole cut for the job's material, part and target. Rust chooses all of it. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Description, RecipeSheet, ToolChoice } from "#engine";
import { canonical, type Document } from "../basics/document";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { Dialog } from "../form/dialog";
import { Fault, MEND_FIRST } from "../form/files";
import { Fold } from "../form/fold";
import { Waiting } from "../form/job-button";
import { Material } from "../form/material";
import { Segments } from "../form/segments";
import { examplesOf, TARGET } from "../state/processes";
import { say } from "../state/said";
import { useWorkbench } from "../state/workbench";
import { MaterialFacts } from "./material-facts";
import { Warnings } from "./readouts";

const TOOLS: readonly { value: ToolChoice; label: string }[] = [
  { value: "keep", label: "Keep my tool" },
  { value: "choose", label: "Choose a tool for me" },
];

/** The tool of an example is not one that the user is known to have. */
function hasOwnTool(input: Document, process: Description): boolean {
  const isLike = (other: Document): boolean => canonical(other.tool) === canonical(input.tool);
  const isMeasured = ["trials", "flank_wear", "fractures"].some((key) => key in input);
  return isMeasured || !examplesOf(process).some((example) => isLike(example.input));
}

function Settings({ sheet }: { sheet: RecipeSheet }): JSX.Element {
  return (
    <>
      <div class="ruling" data-verdict={sheet.ruling.verdict}>
        <p class="basis">
          <strong>{sheet.ruling.title}</strong> {sheet.ruling.reason}
        </p>
      </div>
      <Warnings warnings={sheet.warnings} />
      <div class="group">
        <dl>
          {sheet.rows.map(({ label, value, reason }) => (
            <div key={label}>
              <dt>
                {label}
                <span class="note">{reason}</span>
              </dt>
              <dd>
                <span class="value">{value}</span>
              </dd>
            </div>
          ))}
        </dl>
      </div>
    </>
  );
}

function StartingCut({ onDone }: { onDone: () => void }): JSX.Element {
  const { lastValid, process, units, stale, edit } = useWorkbench();
  const [tool, setTool] = useState<ToolChoice>(hasOwnTool(lastValid, process) ? "keep" : "choose");
  const job = useJob("recipe", [lastValid, tool, units]);
  const sheet = job.problem ? undefined : job.value;
  const use = (): void => {
    // A tap that confirms an entry comes before the cut for it, and must not apply the old cut.
    if (job.busy || !sheet) return;
    edit(sheet.edits);
    say("The job now has the starting cut. Undo brings the old one back.");
    onDone();
  };
  return (
    <div class="starting-cut" aria-busy={job.busy}>
      <section aria-label="What the cut is for">
        <Material />
        <Controls paths={[TARGET]} />
        {process.key !== "micro_mill" && (
          <div class="choice">
            <Segments label="Tool" options={TOOLS} value={tool} onChange={setTool} />
          </div>
        )}
        <Controls paths={job.value?.asks_for ?? []} />
      </section>
      <section aria-label="Suggested cut">
        <Fault problem={stale ? MEND_FIRST : job.problem} />
        <Waiting job={job} />
        {job.busy && !sheet && (
          <p class="guide">
            Working out the cut, and checking its program. A raster over a curved part can take a
            minute.
          </p>
        )}
        {sheet && <Settings sheet={sheet} />}
        {sheet && sheet.edits.length > 0 && (
          <div class="buttons">
            <button
              type="button"
              class="main"
              disabled={stale}
              aria-disabled={job.busy}
              onClick={use}
            >
              Use this cut
            </button>
          </div>
        )}
        {lastValid.material && (
          <Fold title="The material's values, and their sources">
            <MaterialFacts />
          </Fold>
        )}
      </section>
    </div>
  );
}

export function StartingCutButton(): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button type="button" class="link" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Suggest a starting cut
      </button>
      {isOpen && (
        <Dialog title="Starting cut" onClose={close}>
          <StartingCut onDone={close} />
        </Dialog>
      )}
    </>
  );
}
