import type { ToolLog, WearLog } from "#engine";

export function toolIn(log: WearLog, name: string): ToolLog {
  return log.tools.find((tool) => tool.name === name) ?? { name, readings: [] };
}

/** A tool that is new is added, and one that is left with nothing is dropped. */
export function withTool(log: WearLog, name: string, change: (tool: ToolLog) => ToolLog): WearLog {
  const tool = change(toolIn(log, name));
  const others = log.tools.filter((other) => other.name !== name);
  const isEmpty = tool.readings.length === 0 && tool.limit_um === undefined;
  return { ...log, tools: isEmpty ? others : [...others, tool] };
}
