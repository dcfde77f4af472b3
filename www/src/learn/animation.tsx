import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { clamp } from "../basics/clamp";
import { useJob } from "../engine/client";
import { Fault } from "../form/files";
import { IconButton } from "../form/icon-button";
import { Slider } from "../form/slider";
import { DrawnPanel } from "../plots/drawn-panel";
import { useOrbit } from "../plots/use-orbit";
import { useMedia } from "../state/preferences";
import { useWorkbench } from "../state/workbench";

/**
 * The animation starts here so that its first picture has an edge in the cut and some marks behind
 * it.
 */
const START = 0.565;
const STEP_MS = 1500;
/** How many taps of the step buttons make one sweep of the edge. */
const TAPS = 5;
/** For a user who asks for reduced motion, the animation shows still pictures this far apart. */
const STILL_MS = 1000;
const SLIDER_STEPS = 1000;

/**
 * Animates the cut, with controls to play, step and scrub. A zoom of 0 shows the machine, and 1
 * shows the marks.
 */
export function Animation({ firstZoom = 0 }: { firstZoom?: number }): JSX.Element {
  const { lastValid, units } = useWorkbench();
  const [progress, setProgress] = useState(START);
  const [isPlaying, setPlaying] = useState(false);
  const [zoom, setZoom] = useState(firstZoom);
  const orbit = useOrbit(-0.7, 0.45);
  const isCalm = useMedia("(prefers-reduced-motion: reduce)");
  const { value, problem, busy } = useJob("animation", [lastValid, progress, zoom, units]);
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
      <DrawnPanel
        title="On the machine"
        figure={value?.machine}
        busy={busy && !isPlaying}
        orbit={orbit}
        wide
        tall
        tools={
          <div class="zoom">
            Machine
            <Slider
              label="Zoom"
              text={`${Math.round(100 * zoom)} %`}
              position={zoom}
              steps={100}
              onSlide={setZoom}
            />
            Marks
          </div>
        }
      />
      <section class="card wide transport" aria-label="Animation">
        <button type="button" class="main" onClick={play}>
          {isPlaying ? "Pause" : "Play"}
        </button>
        <IconButton icon="back" label="Step back" onClick={() => scrub(progress - tap)} />
        <IconButton icon="forward" label="Step on" onClick={() => scrub(progress + tap)} />
        <Slider
          label="Time"
          text={`${Math.round(100 * progress)} %`}
          position={progress}
          steps={SLIDER_STEPS}
          onSlide={scrub}
        />
        <Fault problem={problem} />
      </section>
      <DrawnPanel title="Section through the cut" figure={value?.cut} busy={busy && !isPlaying} />
      <DrawnPanel
        title="The marks so far"
        figure={value?.surface}
        busy={busy && !isPlaying}
        ringed
      />
    </>
  );
}
