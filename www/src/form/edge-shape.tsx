import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { type Description, type EdgeKind, Live } from "#engine";
import type { Change } from "../basics/document";
import { attempt, type Problem } from "../basics/problem";
import { useSelector } from "../basics/signals";
import { useWorkbench } from "../state/workbench";
import { Controls } from "./controls";
import { Fault } from "./files";

export const EDGE_PATHS = ["tool.flat_um", "tool.lead_deg", "tool.trail_deg"] as const;

const SHAPES: Record<EdgeKind, { label: string; outline: string }> = {
  round: { label: "Round", outline: "M6 2V10a16 16 0 0 0 32 0V2" },
  flat: { label: "Flat", outline: "M2 2L11 24q1 2 3 2H30q2 0 3 -2L42 2" },
  v: { label: "V", outline: "M2 2L22 26L42 2" },
  insert: { label: "Insert", outline: "M0 6L30 25q6 3 6 -4L35 2" },
};
const KINDS = Object.keys(SHAPES) as EdgeKind[];

export function hasEdgeShape(process: Description): boolean {
  return process.fields.some(({ path }) => path === EDGE_PATHS[0]);
}

function InsertCode(): JSX.Element {
  const { edit } = useWorkbench();
  const [code, setCode] = useState("");
  const [outcome, setOutcome] = useState<{ problem?: Problem }>();
  const read = (event: Event): void => {
    event.preventDefault();
    const found = attempt(() => Live.insert(code));
    if ("value" in found) edit(found.value as Change[]);
    setOutcome("problem" in found ? found : {});
  };
  return (
    <form onSubmit={read}>
      <div class="buttons">
        <input
          type="text"
          aria-label="Insert code"
          placeholder="DCMT 11T304"
          size={12}
          autocapitalize="characters"
          maxLength={40}
          value={code}
          onInput={(event) => setCode(event.currentTarget.value)}
        />
        <button type="submit">Read the code</button>
      </div>
      <Fault problem={outcome?.problem} />
      {outcome && !outcome.problem && (
        <p class="note">
          The code gave the nose radius. Unless the insert is round, now set the flank angles to
          suit your holder.
        </p>
      )}
    </form>
  );
}

/** Lets the user choose the outline of the cutting edge by picture, by its angles or by its code. */
export function EdgeShape(): JSX.Element {
  const workbench = useWorkbench();
  const name = useId();
  // This runs on every move of a slider, so it passes only the tool and not the whole draft.
  const chosen = useSelector(() => Live.edge_kind({ tool: workbench.draft.tool }));
  const choose = (kind: EdgeKind): void => workbench.edit(Live.usual_tool(workbench.draft, kind));
  return (
    <>
      <div class="segments shapes" role="radiogroup" aria-label="Edge shape">
        {KINDS.map((kind) => (
          <label key={kind}>
            <input
              type="radio"
              name={name}
              checked={kind === chosen}
              onChange={() => choose(kind)}
            />
            <span>
              <svg viewBox="0 0 44 28" aria-hidden="true">
                <path d={SHAPES[kind].outline} />
              </svg>
              {SHAPES[kind].label}
            </span>
          </label>
        ))}
      </div>
      <Controls paths={EDGE_PATHS} />
      <InsertCode />
    </>
  );
}
