import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Readout, Report } from "#engine";
import { inUnits, type Problem } from "../basics/problem";
import { useFollowed, useSelector } from "../basics/signals";
import type { Result } from "../engine/client";
import { refusedInWords } from "../form/entry";
import { Fold } from "../form/fold";
import { Steady } from "../form/steady";
import { useTabSetting } from "../state/preferences";
import { useWorkbench } from "../state/workbench";
import { TrialDialog } from "./add-trial";
import { HalveButton } from "./halving";
import { NextActionButton, useNextAction } from "./next-action";
import { Headline, Warnings } from "./readouts";

interface Props {
  report: Result<Report>;
  /** Says in a sentence what the answer rests on. */
  basis: string;
  /** Shows the figures of the cut at once, and no advice. A frame or a lesson has no use for advice. */
  bare?: boolean;
}

/** Holds whether the user has asked for more figures than the finish and the time. */
export const useMoreFigures = (): [boolean, (isOpen: boolean) => void] =>
  useTabSetting<boolean>("more-figures", false);

/** Shows the warnings that could spoil a part, and folds the others away. */
function Cautions({ report }: Pick<Props, "report">): JSX.Element {
  const { dropped } = useWorkbench();
  const all = useSelector(() => report.value?.warnings ?? []);
  const minor = all.filter(({ is_minor }) => is_minor);
  const serious = all.filter(({ is_minor }) => !is_minor);
  return (
    <>
      <Warnings warnings={[...(dropped ? [{ message: dropped }] : []), ...serious]} />
      {minor.length > 0 && (
        <Fold class="notes" title={minor.length === 1 ? "1 note" : `${minor.length} notes`}>
          {minor.map(({ message }) => (
            <p key={message}>{message}</p>
          ))}
        </Fold>
      )}
    </>
  );
}

function Further({ report, basis }: Props): JSX.Element {
  const { pinned, pin } = useWorkbench();
  return (
    <div class="further">
      <Headline read={() => report.value?.further ?? []} />
      <div class="buttons">
        <p class="note rests-on">{basis}</p>
        <HalveButton />
        <button type="button" aria-pressed={pinned !== undefined} onClick={() => pin(!pinned)}>
          Compare
        </button>
      </div>
    </div>
  );
}

/** Shows a view's main figures, one sentence about them, and the best next step. */
export function Answer({ report, basis, bare }: Props): JSX.Element {
  const workbench = useWorkbench();
  const { stale, problem, units, takeBack } = workbench;
  const said = (cause: Problem | undefined): string => (cause ? inUnits(cause, units) : "");
  const fault = stale
    ? `These results are out of date. ${refusedInWords(workbench)}. ${said(problem)}`
    : said(report.problem);
  const busy = useFollowed(() => report.busy);
  const ruling = useSelector(() => report.value?.ruling);
  const offered = useNextAction(report);
  const action = bare ? undefined : offered;
  const [isMeasuring, setMeasuring] = useState(false);
  const [isOpen, setOpen] = useMoreFigures();
  const figures = (): Readout[] => {
    const { headline = [], further = [] } = report.value ?? {};
    return bare ? [...headline, ...further.filter(({ key }) => key)] : headline;
  };
  const measure = (): void => setMeasuring(true);
  return (
    <section class="answer card" aria-label="Answer" aria-busy={busy}>
      <Steady class="lead">
        <Headline read={figures} plain={action && !isOpen} />
      </Steady>
      <div class="ruling" data-verdict={fault ? undefined : ruling?.verdict}>
        <p class="basis">
          {fault ||
            (ruling && (ruling.verdict || !bare) ? (
              <>
                <strong>{ruling.title}</strong> {ruling.reason}{" "}
              </>
            ) : (
              basis
            ))}
          {!fault && action && action.effect.type !== "add_measurement" && (
            <button type="button" class="link" aria-haspopup="dialog" onClick={measure}>
              Add a measurement
            </button>
          )}
        </p>
      </div>
      {stale ? (
        <button type="button" class="main next-action" onClick={() => takeBack()}>
          Keep the old value
        </button>
      ) : (
        action && <NextActionButton {...{ action, report }} onMeasure={measure} />
      )}
      {action && (
        <button
          type="button"
          class="link opens more-figures"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          More figures
        </button>
      )}
      <Cautions report={report} />
      {action && isOpen && <Further {...{ report, basis }} />}
      {isMeasuring && <TrialDialog onClose={() => setMeasuring(false)} />}
    </section>
  );
}
