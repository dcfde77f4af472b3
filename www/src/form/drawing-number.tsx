/** The numbers of a drawing keep the signs and the digits with which they were typed. */

import type { JSX } from "preact";
import { Live, type Side } from "#engine";
import { type Change, changed, type Document, numberAt } from "../basics/document";
import { attempt } from "../basics/problem";
import { useLasting } from "../state/lasting";
import { useWorkbench } from "../state/workbench";
import { CaseNumber } from "./case-number";
import { entryOf, fieldOf } from "./entry";
import { inWords } from "./number-box";

/** Gives a case's part with the signs of its drawing. */
export function drawingOf(input: Document): Document {
  const part = (input.part ?? {}) as Document;
  return changed(part, Live.as_drawn(part));
}

/**
 * Changes the drawing, and makes the case's part from it. Only the choice of convex or
 * concave gives a `side`. A change that comes from a number's box names that `field`.
 */
export type Redraw = (
  changes: (drawing: Document) => Change[],
  how?: { field?: string; side?: Side },
) => void;

const PLAIN_NUMBER = /^[-+−\d.,eE]+$/;

export interface NumberProps {
  /** Leads from the part to the number. */
  path: string;
  label?: string;
  redraw: Redraw;
  /** Gives the changes that set the number, where one change of its own path will not do. */
  changes?: (drawing: Document, value: number | undefined) => Change[];
}

/** Shows a number of the drawing, in the digits that were typed for it. */
export function DrawingNumber({ path, label, redraw, changes }: NumberProps): JSX.Element {
  const { draft, process, units } = useWorkbench();
  const [texts, setTexts] = useLasting<Record<string, string>>("drawing's digits", {});
  const inCase = `part.${path}`;
  const [field, entry] = [fieldOf(process, inCase), entryOf(process, inCase, units)];
  const given = numberAt(drawingOf(draft), path);
  const digitsOf = (value: number | undefined): string | undefined => {
    const read = attempt(() => entry.parse(texts[path] ?? ""));
    return "value" in read && read.value === value ? texts[path] : undefined;
  };
  // The zeros that fill the gaps between aspheric terms were never typed.
  const value = /^(even|odd)/.test(path) ? given || (digitsOf(0) ? 0 : undefined) : given;
  const kept = (input: Document): string => inWords(entry, numberAt(drawingOf(input), path));
  const onChange = (value: number | undefined, text = ""): void => {
    redraw((drawing) => changes?.(drawing, value) ?? [{ path, value }], { field: inCase });
    setTexts((texts) => ({ ...texts, [path]: PLAIN_NUMBER.test(text.trim()) ? text.trim() : "" }));
  };
  return (
    <CaseNumber
      paths={[inCase]}
      field={{ ...field, label: label ?? field.label }}
      asTyped={digitsOf(value)}
      inWords={kept}
      {...{ entry, value, onChange }}
    />
  );
}
