import type { JSX } from "preact";
import { useJob } from "../engine/client";
import { useWorkbench } from "../state/workbench";
import { GroupCard } from "./readouts";

/** Shows what is known of the job's material, with the source of each value. */
export function MaterialFacts(): JSX.Element | undefined {
  const workbench = useWorkbench();
  const { value } = useJob("report", () => [workbench.lastValid, "material", workbench.units]);
  const group = value?.groups[0];
  return (
    group && (
      <div class="material-facts wide">
        <GroupCard group={group} />
        <p class="note">{value.warnings[0]?.message}</p>
      </div>
    )
  );
}
