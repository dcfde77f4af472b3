import { useEffect, useState } from "preact/hooks";
import type { UnitSystem } from "#cusplab";
import { attempt } from "../engine/jobs";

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

export function useDark(): boolean {
  const [query] = useState(() => matchMedia("(prefers-color-scheme: dark)"));
  const [dark, setDark] = useState(query.matches);
  useEffect(() => {
    const follow = (): void => setDark(query.matches);
    query.addEventListener("change", follow);
    return () => query.removeEventListener("change", follow);
  }, [query]);
  return dark;
}
