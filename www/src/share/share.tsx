import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useJob } from "../engine/client";
import { HeldBack } from "../form/export";
import { Fault } from "../form/files";
import { caseLink } from "../state/link";
import { openJob } from "../state/open-job";
import { useWorkbench } from "../state/workbench";

// Scanners need this many empty modules round the code.
const QUIET = 4;

export function QrCode({ link }: { link: string }): JSX.Element {
  // An address may hold colons and commas unescaped. That shortens it, so the code has fewer and
  // larger squares.
  const { value, problem, busy } = useJob("qrCode", [
    link.replaceAll("%3A", ":").replaceAll("%2C", ","),
  ]);
  const side = (value?.size ?? 0) + 2 * QUIET;
  return (
    <div class="qr-code" aria-busy={busy}>
      <Fault problem={problem} />
      {value && !problem && (
        <svg
          viewBox={`${-QUIET} ${-QUIET} ${side} ${side}`}
          role="img"
          aria-label="QR code of this job"
        >
          <rect x={-QUIET} y={-QUIET} width={side} height={side} fill="#fff" />
          <path d={value.path} fill="#000" shape-rendering="crispEdges" />
        </svg>
      )}
    </div>
  );
}

export function Copyable({ name, text }: { name: string; text: string }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<{ text: string; words: string }>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, words: "Copied." });
    } catch {
      // The clipboard is closed to pages on plain HTTP.
      box.current?.select();
      setOutcome({ text, words: "It is selected: copy it from the box." });
    }
  };
  const isLocal =
    location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);
  return (
    <>
      <textarea ref={box} aria-label={name} readOnly rows={2} value={text} />
      <div class="buttons">
        <button type="button" class="main" onClick={copy}>
          Copy the {name.toLowerCase()}
        </button>
        <span role="status">{outcome?.text === text && outcome.words}</span>
      </div>
      {isLocal && (
        <p class="note">
          This copy of Cusplab runs on this machine, so other devices cannot open its links.
        </p>
      )}
    </>
  );
}

export function Share(): JSX.Element {
  const { lastValid, view, step, pinned, stale } = useWorkbench();
  if (stale) return <HeldBack />;
  const link = caseLink({ lastValid, view, step, pinned, name: openJob.value.name });
  return (
    <>
      <p class="guide">
        Whoever opens this gets a copy of the job, with its trials, in this view. Its opened files
        and NC options stay here.
      </p>
      <QrCode link={link} />
      <Copyable name="Link" text={link} />
    </>
  );
}
