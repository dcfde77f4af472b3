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

/** Works like `useState`, but the value lasts for as long as the tab is open, through reloads too. */
export function useTabSetting<T extends boolean | string>(
  name: string,
  initial: T,
): [T, (value: T) => void] {
  const key = `cusplab.${name}`;
  const [value, setValue] = useState(() => {
    const stored = attempt(() => JSON.parse(sessionStorage.getItem(key) ?? ""));
    return "value" in stored && typeof stored.value === typeof initial ? stored.value : initial;
  });
  const change = (value: T): void => {
    setValue(value);
    attempt(() => sessionStorage.setItem(key, JSON.stringify(value)));
  };
  return [value, change];
}

/** Switches to large type for a projector. */
export function useProjector(): [boolean, (isOn: boolean) => void] {
  const [isOn, setOn] = useTabSetting<boolean>("projector", false);
  useLayoutEffect(() => void document.documentElement.classList.toggle("projector", isOn), [isOn]);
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
