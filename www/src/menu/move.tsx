import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Live } from "#engine";
import { isDocument } from "../basics/document";
import { attempt, toProblem } from "../basics/problem";
import { bytesOf, download, Fault, FileButton } from "../form/files";
import { allKept, askToKeep, forgetWork, isPersistent, isUnsaved } from "../state/keeping";
import { forgetLasting } from "../state/lasting";
import { LIBRARY } from "../state/library";

const MAX_MB = 20;
export const UNSAVED =
  "This browser's storage is full or blocked, so some of your work lasts only until the page closes. Save it to a file.";
const isOurs = ([key, text]: [string, unknown]): boolean =>
  key.startsWith("cusplab.") && typeof text === "string";

/** Says how safe the browser's storage is. */
export function StorageNote(): JSX.Element {
  useEffect(askToKeep, []);
  const words = isUnsaved.value
    ? UNSAVED
    : isPersistent.value
      ? "Your work is kept in this browser, which has promised not to clear it."
      : "Your work is kept in this browser, but it would not promise to keep it. Safari clears it after seven days without a visit. Save it to a file.";
  return <p class="note">{words}</p>;
}

function saveAll(): void {
  const stored = Object.fromEntries(allKept().filter(isOurs));
  download("cusplab-work.json", JSON.stringify({ version: 1, stored }, null, 2));
}

function restart(): void {
  history.replaceState(null, "", location.href.split("#")[0]);
  location.reload();
}

/**
 * Brings in a file from "Save all my work". Its library is merged with the one here. The rest is
 * checked when the page next reads it.
 */
async function bringIn(file: File): Promise<void> {
  const text = new TextDecoder().decode(await bytesOf(file, MAX_MB));
  const read = attempt(() => JSON.parse(text));
  const { version, stored } = Object("value" in read && read.value);
  if (version !== 1 || !isDocument(stored)) {
    throw new Error(
      `${file.name} is not a file from “Save all my work”, or is from a later version.`,
    );
  }
  const items = new Map(Object.entries(stored).filter(isOurs) as [string, string][]);
  const [own, brought] = [localStorage.getItem(LIBRARY.key), items.get(LIBRARY.key)];
  if (own && brought)
    items.set(
      LIBRARY.key,
      JSON.stringify(Live.library(own, new TextEncoder().encode(brought), "")),
    );
  const replaces = [...items].some(
    ([key, text]) => key !== LIBRARY.key && ![null, text].includes(localStorage.getItem(key)),
  );
  if (
    replaces &&
    !confirm(
      "The file's cases in hand, wear log and options replace those here. Saved cases are added. Go on?",
    )
  )
    return;
  for (const [key, text] of items) localStorage.setItem(key, text);
  restart();
}

async function startAfresh(): Promise<void> {
  if (!confirm("Close the cases in hand and the open files? Saved cases and the wear log stay."))
    return;
  await forgetLasting();
  forgetWork();
  restart();
}

export function Move(): JSX.Element {
  const [fault, setFault] = useState<string>();
  const run = async (act: () => unknown): Promise<void> => {
    try {
      await act();
    } catch (thrown) {
      setFault(toProblem(thrown).message);
    }
  };
  return (
    <>
      <StorageNote />
      <p>
        On an iPad, a page on the Home Screen is not cleared, but it starts with storage of its own.
        To move there, save your work here. Then tap Share and Add to Home Screen, open Cusplab from
        its icon, and bring the file in. The same moves work to another device. Measurements and
        images are opened again from their own files.
      </p>
      <div class="buttons">
        <button type="button" class="main" onClick={() => run(saveAll)}>
          Save all my work
        </button>
        <FileButton label="Bring work in" onFiles={([file]) => run(() => bringIn(file))} />
        <button type="button" onClick={() => run(startAfresh)}>
          Start afresh
        </button>
      </div>
      <Fault problem={fault} />
    </>
  );
}
