import { type Description, Live } from "#engine";
import type { Document } from "../basics/document";

let described: Description[] | undefined;

export function allProcesses(): Description[] {
  described ??= Live.processes();
  return described;
}

/** Finds the process of a case that is known to be valid. */
export function processOf(input: Document): Description {
  return allProcesses().find(({ key }) => key === input.process) as Description;
}

/** Names the process of any document, even one that is not a case. */
export function processLabel(input: Document): string {
  return (processOf(input) as Description | undefined)?.label ?? "Unknown process";
}

export const TARGET = ["sa", "ra", "sq", "rq", "sz", "rz"].map((name) => `target.${name}_nm`);

/** Lists every control that the Cut view has, in view or folded away. */
export function controlsOf({ part, tool, main, more }: Description): string[][] {
  return [TARGET, ...part, ...tool, ...main, ...more];
}

export interface Example {
  name: string;
  input: Document;
  isPaper: boolean;
}

export function examplesOf(process: Description): [Example, ...Example[]] {
  return process.presets.map(({ label, json, is_paper }) => ({
    name: label,
    input: JSON.parse(json),
    isPaper: is_paper,
  })) as [Example, ...Example[]];
}
