import { attempt } from "../engine/jobs";

const KEY = "cusplab.last-address";

/** From a home screen there is no tab to keep the address, so the case is kept for the next start. */
export function resumeWhenInstalled(): void {
  if (!matchMedia("(display-mode: standalone)").matches) return;
  attempt(() => {
    const hash = localStorage.getItem(KEY);
    if (hash?.startsWith("#") && !location.hash) history.replaceState(null, "", hash);
  });
  document.addEventListener("visibilitychange", () =>
    attempt(() => localStorage.setItem(KEY, location.hash)),
  );
}
