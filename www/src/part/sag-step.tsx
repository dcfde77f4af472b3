import type { JSX } from "preact";
import { useJob } from "../engine/client";
import { Controls } from "../form/controls";
import { LENGTH_UNITS, TableSource, useSource } from "../form/table-source";
import { DrawnPanel } from "../plots/drawn-panel";
import { StudyScreen } from "../screen/study-screen";
import { useWorkbench } from "../state/workbench";

/** Holds the part against the sag table of its drawing. */
export function SagStep(): JSX.Element {
  const { lastValid, units } = useWorkbench();
  const source = useSource("sag table");
  const file = lastValid.part ? source.files[0] : undefined;
  const outcome = useJob("checkSag", file && [lastValid, file, source.size, units]);
  const inputs = lastValid.part ? (
    <>
      <p class="guide">
        Copy the table from the drawing: a column of radii and a column of sags. For a part that is
        not symmetric, give x, y and sag.
      </p>
      <TableSource
        source={source}
        label="Sag table of the drawing"
        placeholder="Or paste the table here"
        units={LENGTH_UNITS}
        limitMb={1}
      />
    </>
  ) : (
    <Controls paths={["part.diameter_mm"]} />
  );
  return (
    <StudyScreen
      outcome={file && outcome}
      basis="The part's sag is worked out at each row, and compared to the table's last digit."
      invitation="Paste the drawing's sag table to check that the part was typed correctly. This catches a wrong sign or a wrong power of ten."
      inputs={inputs}
      pictures={([apart], busy) => (
        <DrawnPanel title="Part against table" figure={apart} busy={busy} />
      )}
    />
  );
}
