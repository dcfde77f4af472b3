/** Every file leaves the page through `exportFile`. A view holds its own back with `HeldBack`. */

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useWorkbench } from "../state/workbench";
import { Dialog } from "./dialog";
import { refusedInWords } from "./entry";

const TYPES: Record<string, string> = {
  csv: "text/csv",
  html: "text/html",
  json: "application/json",
  png: "image/png",
  svg: "image/svg+xml",
};

/** Holds a file that waits for a tap, because the share sheet opens only just after one. */
const waiting = signal<File>();

function download(file: File): void {
  // With its own type, a browser may show the file or change the end of its name.
  const url = URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: url, download: file.name }).click();
  // Safari reads the blob after the click has returned, so the URL must stay valid for a while.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

async function share(file: File): Promise<void> {
  const isSecondTry = waiting.peek() === file;
  waiting.value = undefined;
  try {
    await navigator.share({ files: [file] });
  } catch (thrown) {
    const isCancelled = (thrown as Error).name === "AbortError";
    if (isCancelled) return;
    if (isSecondTry) download(file);
    else waiting.value = file;
  }
}

/**
 * Hands a file to the user. On an iPad's Home Screen a download may save nothing (WebKit's bugs
 * 236943 and 275288), so there the file goes to the share sheet, which has Save to Files.
 */
export function exportFile(name: string, ...parts: BlobPart[]): void {
  const type = TYPES[name.split(".").at(-1) ?? ""] ?? "application/octet-stream";
  const file = new File(parts, name, { type });
  const { standalone } = navigator as { standalone?: boolean };
  if (standalone && navigator.canShare?.({ files: [file] })) share(file);
  else download(file);
}

/** Asks for the tap that the share sheet needs, after a file took a while to make. */
export function FileIsReady(): JSX.Element | undefined {
  const file = waiting.value;
  const close = (): void => {
    waiting.value = undefined;
  };
  return (
    file && (
      <Dialog title="The file is ready" narrow onClose={close}>
        <div class="menu">
          <button type="button" class="main" onClick={() => share(file)}>
            Save or send {file.name}
          </button>
        </div>
      </Dialog>
    )
  );
}

/** Says why a result cannot be exported while an entry stands refused, and offers to take it back. */
export function HeldBack(): JSX.Element | false {
  const workbench = useWorkbench();
  const { stale, takeBack } = workbench;
  return (
    stale && (
      <div class="refusal">
        <p class="problem">{refusedInWords(workbench)}. First correct it, or keep the old value.</p>
        <button type="button" onClick={() => takeBack()}>
          Keep the old value
        </button>
      </div>
    )
  );
}
