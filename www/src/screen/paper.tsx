import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Readout } from "#engine";
import { useWorkbench } from "../state/workbench";
import { nameOf } from "./readouts";

const POINTS = { most: 9, least: 4 };

const BUSY = '[aria-busy="true"]';

export type Row = [label: string, value: string];

export const rowOf = (readout: Readout): Row => [
  [nameOf(readout), readout.note && `(${readout.note})`].filter(Boolean).join(" "),
  `${readout.value}\u00a0${readout.symbol}`,
];

export const today = (): string => new Date().toLocaleDateString("en-CA");

export function Rows({ title, rows }: { title: string; rows: Row[] }): JSX.Element {
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <dl class="rows">
        {rows.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** Prints the page, once every figure and picture on it is up to date. */
export function PrintButton({ disabled }: { disabled: boolean }): JSX.Element {
  const printWhenReady = (): void => {
    const paper = document.querySelector(".paper");
    if (paper?.matches(BUSY) || paper?.querySelector(BUSY)) requestAnimationFrame(printWhenReady);
    else if (paper) print();
  };
  return (
    <button type="button" class="main" disabled={disabled} onClick={printWhenReady}>
      Print
    </button>
  );
}

/** Lays its children out on one page of A4 or Letter. */
export function Paper({
  busy,
  children,
}: {
  busy: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const [paper, { stale }] = [useRef<HTMLDivElement>(null), useWorkbench()];

  // If there is much to print, the type shrinks so that it never needs a second page.
  useLayoutEffect(() => {
    const sheet = paper.current as HTMLDivElement;
    for (let points = POINTS.most; points >= POINTS.least; points -= 0.5) {
      sheet.style.fontSize = `${points}pt`;
      if (sheet.scrollHeight <= sheet.clientHeight) break;
    }
  });

  // A narrow screen shows the same page smaller, so that what prints is what was seen.
  useLayoutEffect(() => {
    const sheet = paper.current as HTMLDivElement;
    const observer = new ResizeObserver(([view]) => {
      const fit = Math.min(1, (view?.contentRect.width ?? Infinity) / sheet.offsetWidth);
      // This waits for the next frame, because it changes the height of the element that is being
      // observed.
      requestAnimationFrame(() => sheet.style.setProperty("--fit", String(fit)));
    });
    observer.observe(sheet.parentElement as Element);
    return () => observer.disconnect();
  }, []);

  return (
    <div class="paper" ref={paper} aria-busy={busy} data-stale={stale}>
      {children}
    </div>
  );
}
