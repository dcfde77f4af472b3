import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { UnitSystem } from "#engine";
import { attempt } from "../basics/problem";

const UNITS_KEY = "cusplab.units";

/** Where storage is blocked, the choice lasts until the page closes. */
export function useUnits(): [UnitSystem, (units: UnitSystem) => void] {
  const [units, setUnits] = useState<UnitSystem>(() => {
    const stored = attempt(() => localStorage.getItem(UNITS_KEY));
    return "value" in stored && stored.value === "inch" ? "inch" : "metric";
  });
  const choose = (chosen: UnitSystem): void => {
    setUnits(chosen);
    attempt(() => localStorage.setItem(UNITS_KEY, chosen));
  };
  return [units, choose];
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
