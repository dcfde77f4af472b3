import type { ComponentChildren, JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import type { Entry, Field } from "#engine";
import type { Document } from "../basics/document";
import { attempt, inUnits } from "../basics/problem";
import { useWorkbench } from "../state/workbench";
import { Slider } from "./slider";
import { useDraft } from "./use-draft";

const SLIDER_STEPS = 200;

export interface NumberProps {
  field: Field;
  entry: Entry;
  value: number | undefined;
  /** Gives the value in the digits that the user typed, where those must stay. */
  asTyped?: string;
  /** Reads the text in place of the entry, for a field that takes units of its own. */
  parse?: (text: string) => number;
  /** Gives the case, so that the user can type a feed per minute, per revolution or per tooth. */
  input?: () => Document;
  withoutSlider?: boolean;
  /** Describes a fault that this value has only together with other inputs. */
  problem?: string;
  /** Is given while the case refuses this value. It holds the value that still counts. */
  refusal?: { kept: string; fitsNow: boolean; takeBack: () => void };
  /** The children are shown in place of the unit. */
  children?: ComponentChildren;
  /** Gets each confirmed value, with its text if it was typed. */
  onChange: (value: number | undefined, text?: string) => void;
  /** Gets a sentence for the user if the field leaves the page with a text that was not used. */
  onDropped?: (message: string) => void;
}

export function inWords(entry: Entry, value: number | undefined): string {
  const { text, symbol } = entry.show(value);
  return text && `${text} ${symbol}`.trim();
}

/** Shows a number as a label, a text box with its unit, and a slider. */
export function NumberBox(props: NumberProps): JSX.Element {
  const { field, entry, value, refusal, onChange } = props;
  const id = useId();
  const { units } = useWorkbench();
  const shown = entry.show(value);
  const kept = (): string => refusal?.kept ?? inWords(entry, value);
  const { complaint, restore, box } = useDraft({
    shown: props.asTyped ?? shown.text,
    confirm: (text) => {
      const isCleared = field.optional && text.trim() === "";
      const parse = props.parse ?? ((text: string): number => entry.parse(text, props.input?.()));
      const read = attempt(() => (isCleared ? undefined : parse(text)));
      if ("problem" in read) return inUnits(read.problem, units);
      onChange(read.value, text);
      return undefined;
    },
    takeBack: refusal?.takeBack,
    onDropped: (text) =>
      props.onDropped?.(
        `${field.label} is still ${kept() || "unset"}. Your entry “${text.slice(0, 30)}” was not used.`,
      ),
  });

  // Enter leaves the focus here. The next tap must select the text as a first tap does, or a new
  // number would be typed into the old one.
  const wasEntered = useRef(false);
  const onKeyDown = (event: KeyboardEvent): void => {
    wasEntered.current = event.key === "Enter";
    box.onKeyDown(event);
  };
  const problem = complaint ?? props.problem;
  return (
    <div class={field.is_exact ? "number-box exact" : "number-box"} title={field.help}>
      <label for={id}>{field.label}</label>
      <div class="box">
        <div class="typed">
          <input
            {...box}
            id={id}
            type="text"
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            enterkeyhint="done"
            placeholder={field.optional ? field.default : undefined}
            style={{ "--length": Math.max(box.value.length, 6) }}
            aria-invalid={problem !== undefined}
            aria-describedby={`${id}-unit ${id}-problem`}
            onKeyDown={onKeyDown}
            onClick={(event) => {
              if (wasEntered.current) event.currentTarget.select();
              wasEntered.current = false;
            }}
            onFocus={(event) => box["data-typing"] || event.currentTarget.select()}
          />
        </div>
        <span class="unit" id={`${id}-unit`}>
          {props.children ?? shown.symbol}
        </span>
      </div>
      {!field.is_exact && !props.withoutSlider && (
        <div class="slid">
          <Slider
            label={`${field.label} slider`}
            text={`${shown.text || "not set"} ${shown.symbol}`}
            position={shown.position}
            steps={SLIDER_STEPS}
            onSlide={(position) => onChange(entry.slide(position))}
          />
        </div>
      )}
      {problem && (
        <div class="refusal">
          <p class="problem" id={`${id}-problem`} role="alert">
            {problem}
          </p>
          {refusal?.fitsNow && !complaint && (
            <button type="button" onClick={() => onChange(value, box.value)}>
              {shown.text ? `Use ${inWords(entry, value)}` : "Clear it"}
            </button>
          )}
          {(complaint || refusal) && (
            <button type="button" onClick={restore}>
              {kept() ? `Keep ${kept()}` : "Leave it empty"}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
