import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { Live, type LogReading, type ToolLog } from "#engine";
import { type Problem, toProblem } from "../basics/problem";
import { useLongJob } from "../engine/long-job";
import { exportFile } from "../form/export";
import { bytesOf, Fault, FileButton, MEND_FIRST } from "../form/files";
import { LooseNumber } from "../form/loose-number";
import { TextBox } from "../form/text-box";
import { Panel } from "../plots/panel";
import { useCanvas, useDrawing } from "../plots/use-plot";
import { GroupCard } from "../screen/readouts";
import { Screen, useReport } from "../screen/screen";
import { useLasting } from "../state/lasting";
import { openJob } from "../state/open-job";
import { WEAR_LOG } from "../state/stored";
import { record } from "../state/undo";
import { useWorkbench } from "../state/workbench";
import { COLUMNS, LogTable, pathOf } from "./log-table";
import { toolIn, withTool } from "./log-tools";
import { BASIS } from "./readings";

const MAX_CSV_MB = 2;

export function HistoryStep(): JSX.Element {
  const { lastValid, units, stale } = useWorkbench();
  const { value: log, notice } = WEAR_LOG;
  const [typedName, setName] = useLasting<string | undefined>("log tool", undefined);
  const [fault, setFault] = useState<Problem | string>();
  const [entry, setEntry] = useState<Partial<LogReading>>({});
  // The wear land is filled in afresh whenever the case changes, so that the land of another tool
  // is never logged.
  useLayoutEffect(
    () =>
      setEntry(({ distance_m, note }) => ({ distance_m, note, ...Live.log_reading(lastValid) })),
    [lastValid],
  );
  const reader = useLongJob("readLog");
  const shownName = typedName ?? log.tools.at(-1)?.name ?? "Tool 1";
  const name = shownName.trim();
  const tool = useMemo(() => toolIn(log, name), [log, name]);
  const trend = useMemo(() => Live.trend(tool, units), [tool, units]);
  const plot = { ...useDrawing(useCanvas(), trend.figure), busy: false };

  const change = (edit: (tool: ToolLog) => ToolLog): boolean => {
    const refusal = name ? WEAR_LOG.update((log) => withTool(log, name, edit)) : "Name the tool.";
    setFault(refusal);
    setName(shownName);
    return refusal === undefined;
  };
  const setLimit = (after: number | undefined): void => {
    const setting = (limit_um: number | undefined) => (): string => {
      WEAR_LOG.update((log) => withTool(log, name, (tool) => ({ ...tool, limit_um })));
      return `the land limit of ${name}`;
    };
    const [undo, redo] = [setting(tool.limit_um), setting(after)];
    if (change((tool) => ({ ...tool, limit_um: after })))
      record({ of: "view", job: openJob.peek().id, key: "land limit", undo, redo });
  };
  const add = (): void => {
    const { distance_m } = entry;
    if (stale) {
      setFault(MEND_FIRST);
      return;
    }
    if (distance_m === undefined || (entry.land_um ?? entry.measured_um) === undefined) {
      setFault("A reading needs the distance cut, and a land from chips or from the tool.");
      return;
    }
    const byDistance = (a: LogReading, b: LogReading): number => a.distance_m - b.distance_m;
    const readings = (tool: ToolLog): LogReading[] =>
      [...tool.readings, { ...entry, distance_m }].sort(byDistance);
    if (change((tool) => ({ ...tool, readings: readings(tool) }))) setEntry({});
  };
  const remove = (reading: LogReading): void => {
    if (!confirm("Remove this reading from the log?")) return;
    change((tool) => {
      const index = tool.readings.findIndex((r) => JSON.stringify(r) === JSON.stringify(reading));
      return { ...tool, readings: tool.readings.filter((_, k) => k !== index) };
    });
  };
  const importCsv = async ([file]: [File, ...File[]]): Promise<void> => {
    try {
      const bytes = await bytesOf(file, MAX_CSV_MB);
      setFault(undefined);
      reader.start([bytes, name || "Tool 1"], (read) => {
        setFault(WEAR_LOG.update((log) => Live.merged_log(log, read)));
        if (tool.readings.length === 0) setName(undefined);
      });
    } catch (thrown) {
      setFault(toProblem(thrown));
    }
  };

  const inputs = (
    <>
      <p class="guide">
        The log is kept in this browser. Type a new name to start the log of another tool.
      </p>
      <TextBox label="Tool" value={shownName} onChange={setName} />
      {log.tools.some((other) => other.name !== name) && (
        <select
          class="wide"
          aria-label="Tools in the log"
          value=""
          onChange={(event) => setName(event.currentTarget.value)}
        >
          <option value="" disabled>
            Switch to…
          </option>
          {log.tools.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
      <LooseNumber path="tools[].limit_um" value={tool.limit_um} onChange={setLimit} />
      <h2>New reading</h2>
      <div class="controls">
        {COLUMNS.map((key) => (
          <LooseNumber
            key={key}
            path={pathOf(key)}
            value={entry[key]}
            onChange={(value) => setEntry({ ...entry, [key]: value })}
          />
        ))}
      </div>
      <TextBox
        label="Note"
        maxLength={200}
        value={entry.note ?? ""}
        onChange={(note) => setEntry({ ...entry, note })}
      />
      <div class="buttons" aria-busy={reader.progress !== undefined}>
        <button type="button" onClick={add}>
          Add to the log
        </button>
        <FileButton label="Import CSV" onFiles={importCsv} />
        <button
          type="button"
          disabled={log.tools.length === 0}
          onClick={() => exportFile("wear-log.csv", Live.export_log(log))}
        >
          Export CSV
        </button>
      </div>
      <Fault problem={fault ?? reader.problem} />
    </>
  );
  return (
    <Screen report={useReport("wear")} basis={BASIS} inputs={inputs}>
      {notice && (
        <p class="banner wide" role="alert">
          {notice}
        </p>
      )}
      <Panel title="Wear against distance" plot={plot} />
      <GroupCard group={trend.summary} />
      <LogTable readings={tool.readings} onRemove={remove} />
    </Screen>
  );
}
