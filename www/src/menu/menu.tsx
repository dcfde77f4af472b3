import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { isOneFile } from "../engine/assets";
import { Dialog } from "../form/dialog";
import { exportFile } from "../form/export";
import { Fault } from "../form/files";
import { IconButton } from "../form/icon-button";
import { Segments } from "../form/segments";
import { Saved } from "../library/saved";
import type { Offline } from "../offline/offline";
import { EmbedCode } from "../share/embed-code";
import { Share } from "../share/share";
import { setUnits, useProjector } from "../state/preferences";
import { useWorkbench } from "../state/workbench";
import { Move, StorageNote } from "./move";

const ONE_FILE = "cusplab.html";

const UNITS = [
  { value: "metric", label: "mm" },
  { value: "inch", label: "inch" },
] as const;

const PAGES = {
  saved: { title: "Saved tools and trials", Page: Saved },
  share: { title: "Share this job", Page: Share },
  embed: { title: "Embed a plot", Page: EmbedCode },
  move: { title: "Keep or move your work", Page: Move },
};

function OneFileButton(): JSX.Element {
  const [state, setState] = useState<"busy" | "failed">();
  const save = async (): Promise<void> => {
    setState("busy");
    const response = await fetch(ONE_FILE).catch(() => undefined);
    const page = response?.ok ? await response.blob().catch(() => undefined) : undefined;
    if (page) exportFile(ONE_FILE, page);
    setState(page ? undefined : "failed");
  };
  return (
    <>
      <button type="button" disabled={state === "busy"} onClick={save}>
        Download as one file, for a machine with no network
      </button>
      <Fault
        problem={
          state === "failed" ? "The file could not be downloaded. Check the connection." : undefined
        }
      />
    </>
  );
}

export function Menu({
  offline,
  canCompare,
}: {
  offline: Offline;
  canCompare: boolean;
}): JSX.Element {
  const { units, pinned, pin, setView } = useWorkbench();
  const [shown, show] = useState<keyof typeof PAGES | "menu">();
  const [isProjected, project] = useProjector();
  const close = (): void => show(undefined);
  const closing = (act: () => void) => (): void => {
    act();
    close();
  };
  const page = shown && shown !== "menu" ? PAGES[shown] : undefined;
  return (
    <>
      <IconButton icon="menu" label="Menu" onClick={() => show("menu")} />
      {shown === "menu" && (
        <Dialog title="Menu" narrow onClose={close}>
          <div class="menu">
            <Segments label="Units" options={UNITS} value={units} onChange={setUnits} />
            <button type="button" disabled={!canCompare} onClick={closing(() => pin(!pinned))}>
              {pinned ? "Stop comparing" : "Compare before and after a change"}
            </button>
            {Object.entries(PAGES).map(([key, { title }]) => (
              <button key={key} type="button" onClick={() => show(key as keyof typeof PAGES)}>
                {title}
              </button>
            ))}
            <button type="button" onClick={closing(() => setView("sheet"))}>
              Setup sheet
            </button>
            <button
              type="button"
              aria-pressed={isProjected}
              onClick={closing(() => project(!isProjected))}
            >
              Projector mode
            </button>
            {offline.install && (
              <button type="button" onClick={closing(offline.install)}>
                Install on this device
              </button>
            )}
            {offline.update && (
              <button type="button" onClick={offline.update}>
                Update to the new version
              </button>
            )}
            <p class="note" role="status">
              {offline.status}
            </p>
            <StorageNote />
            {!isOneFile() && navigator.onLine && <OneFileButton />}
          </div>
        </Dialog>
      )}
      {page && (
        <Dialog title={page.title} onClose={close}>
          <page.Page onDone={close} />
        </Dialog>
      )}
    </>
  );
}
