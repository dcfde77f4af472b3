import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useJob } from "../engine/client";
import { Fault } from "../form/files";
import { IconButton } from "../form/icon-button";
import { DrawnPanel } from "../plots/drawn-panel";
import { clamp } from "../plots/gestures";
import { useMedia } from "../state/preferences";
import { useWorkbench } from "../state/workbench";

/** The first picture has an edge in the cut, and some marks behind it. */
const START = 0.51;
const STEP_MS = 1500;
/** How many taps of the step buttons make one sweep of the edge. */
const TAPS = 5;
/** Without motion, the film is a row of stills this far apart. */
const STILL_MS = 1000;
const SLIDER_STEPS = 1000;

/** The cut as it happens, with play, step and scrub. */
export function Film(): JSX.Element {
  const { good, units } = useWorkbench();
  const [progress, setProgress] = useState(START);
  const [isPlaying, setPlaying] = useState(false);
  const isCalm = useMedia("(prefers-reduced-motion: reduce)");
  const { value, problem, busy } = useJob("film", [good, progress, units]);
  const steps = value?.steps ?? 1;

  useEffect(() => {
    if (!isPlaying) return;
    const advance = (by: number): void =>
      setProgress((progress) => Math.min(progress + by / steps, 1));
    if (isCalm) {
      const timer = setInterval(() => advance(1), STILL_MS);
      return () => clearInterval(timer);
    }
    let last = performance.now();
    let frame = requestAnimationFrame(function next(now: number): void {
      // A hidden tab gets no frames, and should not jump when it comes back.
      advance(clamp(now - last, 0, 200) / STEP_MS);
      last = now;
      frame = requestAnimationFrame(next);
    });
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, isCalm, steps]);
  useEffect(() => {
    if (progress === 1) setPlaying(false);
  }, [progress]);

  const scrub = (to: number): void => {
    setPlaying(false);
    setProgress(clamp(to, 0, 1));
  };
  const play = (): void => {
    if (progress === 1) setProgress(0);
    setPlaying(!isPlaying);
  };
  const tap = 1 / (TAPS * steps);
  return (
    <>
      <section class="card wide transport" aria-label="Animation">
        <button type="button" class="main" onClick={play}>
          {isPlaying ? "Pause" : "Play"}
        </button>
        <IconButton icon="back" label="Step back" onClick={() => scrub(progress - tap)} />
        <IconButton icon="forward" label="Step on" onClick={() => scrub(progress + tap)} />
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={`${Math.round(100 * progress)} %`}
          max={SLIDER_STEPS}
          value={Math.round(progress * SLIDER_STEPS)}
          onInput={(event) => scrub(event.currentTarget.valueAsNumber / SLIDER_STEPS)}
        />
        <Fault message={problem?.message} />
      </section>
      <DrawnPanel
        title="The tool and its chip"
        figure={value?.cut}
        busy={busy && !isPlaying}
        tall
      />
      <DrawnPanel
        title="The marks so far"
        figure={value?.surface}
        busy={busy && !isPlaying}
        tall
        ringed
      />
    </>
  );
}
