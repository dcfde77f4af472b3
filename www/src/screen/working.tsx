import type { JSX } from "preact";
import type { Working, WorkingLine } from "#engine";

function Line({ line: { symbol, meaning, numbers, value } }: { line: WorkingLine }): JSX.Element {
  return (
    <li>
      <b>{symbol}</b>
      <span>
        = {meaning}
        {numbers && <span> = {numbers}</span>}
        <strong> = {value}</strong>
      </span>
    </li>
  );
}

/** Shows the equations behind a result, with the present numbers in them. */
export function WorkingSteps({ working }: { working: Working }): JSX.Element {
  const givens = working.lines.filter((line) => line.is_given);
  return (
    <div class="working">
      <ul class="givens" aria-label="Given">
        {givens.map(({ symbol, meaning, value }) => (
          <li key={symbol}>
            <b>{symbol}</b> = {value} <span class="note">{meaning}</span>
          </li>
        ))}
      </ul>
      <ol aria-label="Steps of the working">
        {working.lines.map((line) => !line.is_given && <Line key={line.symbol} line={line} />)}
      </ol>
      <h3>Assumptions</h3>
      <ul>
        {working.assumptions.map((assumption) => (
          <li key={assumption}>{assumption}</li>
        ))}
      </ul>
      <h3>Source</h3>
      <p>{working.source}.</p>
    </div>
  );
}
