import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { UnitSystem } from "#engine";
import { attempt } from "../basics/problem";
import { read, write } from "./storage";

export const UNITS_KEY = "cusplab.units";

export const units = signal<UnitSystem>(read(UNITS_KEY) === "inch" ? "inch" : "metric");

/** Where storage is blocked, the choice lasts until the page closes. */
export function setUnits(chosen: UnitSystem): void {
  units.value = chosen;
  write(UNITS_KEY, chosen);
}

const PROJECTOR_KEY = "cusplab.projector";

/** Switches to large type for a projector. The choice lasts for as long as the tab is open. */
export function useProjector(): [boolean, (isOn: boolean) => void] {
  const [isOn, setOn] = useState(() => {
    const stored = attempt(() => sessionStorage.getItem(PROJECTOR_KEY));
    return "value" in stored && stored.value === "true";
  });
  useLayoutEffect(() => {
    document.documentElement.classList.toggle("projector", isOn);
    attempt(() => sessionStorage.setItem(PROJECTOR_KEY, String(isOn)));
  }, [isOn]);
  return [isOn, setOn];
}

export function useMedia(condition: string): boolean {
  const [query] = useState(() => matchMedia(condition));
  const [matches, setMatches] = useState(query.matches);
  useEffect(() => {
    const follow = (): void => setMatches(query.matches);
    query.addEventListener("change", follow);
    return () => query.removeEventListener("change", follow);
  }, [query]);
  return matches;
}
