import type { JSX, TextareaHTMLAttributes } from "preact";
import { useDraft } from "./use-draft";

interface Props {
  value: string;
  /** Gets the finished text. */
  onChange: (value: string) => void;
}

function useText({ value, onChange }: Props): ReturnType<typeof useDraft>["box"] {
  return useDraft({ shown: value, confirm: (text) => void onChange(text) }).box;
}

/** Shows one line of free text, such as a name, beside its label. */
export function TextBox(props: Props & { label: string; maxLength?: number }): JSX.Element {
  return (
    <label class="text-box">
      {props.label}
      <input
        {...useText(props)}
        type="text"
        enterkeyhint="done"
        maxLength={props.maxLength ?? 80}
      />
    </label>
  );
}

/** Shows several lines of free text. Enter starts a new line, so leaving the box confirms them. */
export function TextArea({
  value,
  onChange,
  ...attributes
}: Props & Omit<TextareaHTMLAttributes<HTMLTextAreaElement>, keyof Props>): JSX.Element {
  return <textarea {...attributes} {...useText({ value, onChange })} />;
}
