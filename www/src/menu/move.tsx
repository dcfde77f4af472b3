import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { type Transfer, useTransfer } from "../form/transfer";
import { askToKeep, isPersistent, isUnsaved } from "../state/storage";
import { allWork } from "../state/work-file";

export const UNSAVED =
  "This browser's storage is full or blocked, so some of your work lasts only until the page closes. Save it to a file. Deleting old jobs makes room.";

/** Says how safe the browser's storage is. */
export function StorageNote(): JSX.Element {
  useEffect(askToKeep, []);
  const words = isUnsaved.value
    ? UNSAVED
    : isPersistent.value
      ? "Your work is kept in this browser, which has promised not to clear it."
      : "Your work is kept in this browser, which may delete it. Safari clears it after seven days without a visit. Save it to a file.";
  return <p class="note">{words}</p>;
}

export function SaveAllButton({ save }: Pick<Transfer, "save">): JSX.Element {
  return (
    <button type="button" class="main" onClick={() => save("cusplab-work.json", allWork())}>
      Save all my work
    </button>
  );
}

export function Move(): JSX.Element {
  const { opener, save, outcome } = useTransfer(true);
  return (
    <>
      <StorageNote />
      <p>
        The file holds every job with its trials, measurements and images, and your saved tools and
        wear log. Bringing it in adds to the work that is here, and replaces nothing.
      </p>
      <p>
        On an iPad, a page on the Home Screen is not cleared, but it starts with storage of its own.
        To move there, save your work here. Then tap Share and Add to Home Screen, open Cusplab from
        its icon, and bring the file in. The same moves work to another device.
      </p>
      <div class="buttons">
        <SaveAllButton save={save} />
        {opener("Bring work in")}
      </div>
      {outcome}
    </>
  );
}
