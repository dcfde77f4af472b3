import { useEffect, useState } from "preact/hooks";
import { isOneFile } from "../engine/assets";
import { firstAnswer } from "../engine/queue";

const CHECK_EVERY_MS = 3_600_000;
// A view with nothing to calculate never gives a first answer.
const LATEST_START_MS = 3000;

export interface Offline {
  status: string;
  /** Present while a new version waits. It reloads the page. */
  update?: () => void;
  /** Present where the browser lets a page offer to be installed. */
  install?: () => void;
}

type InstallOffer = Event & { prompt: () => void };

const READY = "Ready to work offline.";
const FAILED = "Cusplab could not be stored for use offline. It will try again on your next visit.";

function firstStatus(): string {
  if (isOneFile()) return "This file works offline as it is.";
  return "serviceWorker" in navigator
    ? "Cusplab is being stored for use offline…"
    : "This browser stores pages for use offline only over HTTPS.";
}

async function keepOffline(tell: (change: Partial<Offline>) => void): Promise<void> {
  const workers = navigator.serviceWorker;
  // The rest of the download waits, so that it does not slow the first answer.
  await Promise.race([firstAnswer, new Promise((done) => setTimeout(done, LATEST_START_MS))]);
  workers.ready.then(() => tell({ status: READY }));
  const registration = await workers.register("sw.js");
  const update = (): void => {
    // Another tab may have let the new version in already.
    if (!registration.waiting) location.reload();
    workers.addEventListener("controllerchange", () => location.reload());
    registration.waiting?.postMessage("take over");
  };
  const watch = (worker: ServiceWorker | null): void => {
    const look = (): void => {
      if (worker?.state === "installed" && registration.active) tell({ update });
      if (worker?.state === "redundant" && !registration.active) tell({ status: FAILED });
    };
    worker?.addEventListener("statechange", look);
    look();
  };
  watch(registration.waiting ?? registration.installing);
  registration.addEventListener("updatefound", () => watch(registration.installing));
  // A tablet may keep the page open for weeks. Offline, the check fails and nothing is wrong.
  const check = (): void => void registration.update().catch(() => undefined);
  setInterval(check, CHECK_EVERY_MS);
  document.addEventListener("visibilitychange", () => document.hidden || check());
}

/** Stores the page for use offline, and watches for new versions. For the whole page, once. */
export function useOffline(): Offline {
  const [offline, setOffline] = useState<Offline>({ status: firstStatus() });
  useEffect(() => {
    const tell = (change: Partial<Offline>): void =>
      setOffline((offline) => ({ ...offline, ...change }));
    addEventListener("beforeinstallprompt", (offer) => {
      const install = (): void => {
        (offer as InstallOffer).prompt();
        tell({ install: undefined });
      };
      tell({ install });
    });
    if (isOneFile() || !("serviceWorker" in navigator)) return;
    keepOffline(tell).catch(() => navigator.serviceWorker.controller || tell({ status: FAILED }));
  }, []);
  return offline;
}
