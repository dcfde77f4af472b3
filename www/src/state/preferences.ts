import { type Signal, signal } from "@preact/signals";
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

const tabSettings = new Map<string, Signal<unknown>>();

/**
 * Gives a setting that lasts for as long as the tab is open, through reloads too, and the function
 * that changes it. All who use one name share one value.
 */
export function useTabSetting<T extends boolean | string>(
  name: string,
  initial: T,
): [T, (value: T) => void] {
  const key = `cusplab.${name}`;
  if (!tabSettings.has(key)) {
    const stored = attempt(() => JSON.parse(sessionStorage.getItem(key) ?? ""));
    const isSet = "value" in stored && typeof stored.value === typeof initial;
    tabSettings.set(key, signal(isSet ? stored.value : initial));
  }
  const setting = tabSettings.get(key) as Signal<T>;
  const change = (value: T): void => {
    setting.value = value;
    attempt(() => sessionStorage.setItem(key, JSON.stringify(value)));
  };
  return [setting.value, change];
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
