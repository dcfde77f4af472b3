import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useState } from "preact/hooks";
import type { Entry, Field } from "#engine";
import { attempt, inUnits } from "../basics/problem";
import { useLatest } from "../basics/signals";
import { useWorkbench } from "../state/workbench";

import { Slider } from "./slider";

const SLIDER_STEPS = 200;
// A longer label would run under the field, so it gets a line of its own.
const SHORT_LABEL = 14;
// A complaint waits this long, so that the user can type "0.05" without being told that 0 is too
// small.
const COMPLAIN_AFTER_MS = 450;

interface Props {
  field: Field;
  entry: Entry;
  value: number | undefined;
  /**
   * Gives the spindle speed, so that the user can type a feed either per minute or per revolution.
   */
  spindleRpm?: () => number | undefined;
  /** Describes a fault that this value has only together with other inputs. */
  problem?: string;
  /** The children are shown in place of the unit. */
  children?: ComponentChildren;
  /**
   * Clears the value while the text is refused. Use it where nothing else would show that the old
   * value is out of date.
   */
  clearsOnFault?: boolean;
  onChange: (value: number | undefined) => void;
  onUnreadable?: (unreadable: boolean) => void;
  /**
   * Is called with a sentence for the user if the field leaves the page while its text is refused.
   */
  onDropped?: (message: string) => void;
}

/**
 * Holds the text as the user typed it. The box shows it until the value changes in some other way.
 */
interface Typed {
  text: string;
  value: number | undefined;
  entry: Entry;
  /** This is the value from before the user began to type this text. */
  before: number | undefined;
  complaint?: string;
}

/** Shows a number as a label, a slider, a text box and a unit. */
export function NumberBox(props: Props): JSX.Element {
  const { field, entry, value, onChange, onUnreadable } = props;
  const id = useId();
  const { units } = useWorkbench();
  const [lastTyped, setTyped] = useState<Typed>();
  const [complaint, setComplaint] = useState<string>();
  const isCurrent = lastTyped?.entry === entry && lastTyped.value === value;
  const typed = isCurrent ? lastTyped : undefined;
  const shown = entry.show(value);

  useEffect(() => {
    if (!isCurrent) setTyped(undefined);
  }, [isCurrent]);
  useEffect(() => {
    const wait = typed?.complaint ? COMPLAIN_AFTER_MS : 0;
    const timer = setTimeout(() => setComplaint(typed?.complaint), wait);
    return () => clearTimeout(timer);
  }, [typed]);
  useEffect(() => {
    onUnreadable?.(complaint !== undefined);
    return () => onUnreadable?.(false);
  }, [complaint, onUnreadable]);

  const leave = useLatest((): void => {
    const kept = shown.text ? `${shown.text} ${shown.symbol}`.trim() : "unset";
    if (typed?.complaint)
      props.onDropped?.(
        `${field.label} is still ${kept}: “${typed.text.slice(0, 30)}” was refused.`,
      );
  });
  useLayoutEffect(() => () => leave.current(), [leave]);

  const type = (text: string): void => {
    const cleared = field.optional && text.trim() === "";
    const read = attempt(() => (cleared ? undefined : entry.parse(text, props.spindleRpm?.())));
    const goesOn = typed && (text.startsWith(typed.text) || typed.text.startsWith(text));
    const before = goesOn ? typed.before : value;
    if ("problem" in read) {
      // Typing "1,200" passes through 1 and 1.2. Neither may stay in the case once the whole text
      // is refused.
      const kept = props.clearsOnFault ? undefined : before;
      setTyped({ text, value: kept, entry, before, complaint: inUnits(read.problem, units) });
      if (kept !== value) onChange(kept);
    } else {
      setTyped({ text, value: read.value, entry, before });
      onChange(read.value);
    }
  };
  const settle = (): void => {
    setComplaint(typed?.complaint);
    if (!typed?.complaint) setTyped(undefined);
  };

  const text = typed?.text ?? shown.text;
  const problem = complaint ?? props.problem;
  return (
    <div
      class={`number-box ${field.is_exact ? "exact" : field.label.length > SHORT_LABEL ? "long" : ""}`}
      title={field.help}
    >
      <label for={id}>{field.label}</label>
      {!field.is_exact && (
        <Slider
          label={`${field.label} slider`}
          text={`${shown.text || "not set"} ${shown.symbol}`}
          position={shown.position}
          steps={SLIDER_STEPS}
          onSlide={(position) => onChange(entry.slide(position))}
        />
      )}
      <input
        id={id}
        type="text"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        enterkeyhint="done"
        placeholder={field.optional ? field.default : undefined}
        value={text}
        style={{ "--length": field.is_exact ? 6 : Math.max(text.length, 6) }}
        aria-invalid={problem !== undefined}
        aria-describedby={`${id}-unit ${id}-problem`}
        onInput={(event) => type(event.currentTarget.value)}
        onFocus={(event) => event.currentTarget.select()}
        onBlur={settle}
        onKeyDown={(event) => event.key === "Enter" && settle()}
      />
      <span class="unit" id={`${id}-unit`}>
        {props.children ?? shown.symbol}
      </span>
      {problem && (
        <p class="problem" id={`${id}-problem`} role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
