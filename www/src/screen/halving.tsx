import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useJob } from "../engine/client";
import { Dialog } from "../form/dialog";
import { Fault } from "../form/files";
import { useWorkbench } from "../state/workbench";
import { GroupCard } from "./readouts";

function Ways({ onDone }: { onDone: () => void }): JSX.Element {
  const { lastValid, units } = useWorkbench();
  const { value, problem, busy } = useJob("report", [lastValid, "halving", units]);
  return (
    <div class="ways" aria-busy={busy}>
      {value?.groups.map((group) => (
        <GroupCard key={group.title} group={group} onUsed={onDone} />
      )) ?? "Calculating…"}
      <Fault problem={problem} />
    </div>
  );
}

export function HalveButton(): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Halve the time?
      </button>
      {isOpen && (
        <Dialog title="Can I halve the time?" onClose={close}>
          <Ways onDone={close} />
        </Dialog>
      )}
    </>
  );
}
