import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Camera, type FigureRequest, type Frame, Picture, type Theme } from "#cusplab";
import { useJob } from "../engine/client";
import { useMedia } from "../state/preferences";
import { useWorkbench } from "../state/workbench";
import { clamp } from "./gestures";

const PAPER_TYPE = 0.85;

/** A canvas's size in device pixels. */
export interface Canvas {
  ref: RefObject<HTMLCanvasElement | null>;
  width: number;
  height: number;
  theme: Theme;
}

export interface Plot {
  canvas: Canvas;
  bytes?: Uint8Array;
  picture?: Picture;
  camera: Camera;
  frame?: Frame;
  caption: string;
  problem?: string;
  busy: boolean;
}

export function useCanvas(): Canvas {
  const ref = useRef<HTMLCanvasElement>(null);
  const isDark = useMedia("(prefers-color-scheme: dark)");
  const [size, setSize] = useState({ width: 0, height: 0, scale: 1, onPaper: false });
  useLayoutEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const observer = new ResizeObserver(() => {
      // plotters rounds to whole pixels, so even a coarse screen is drawn at twice its size.
      const density = clamp(devicePixelRatio, 2, 3);
      const typeSize = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
      const onPaper = canvas.closest(".paper") !== null;
      setSize({
        width: Math.round(canvas.clientWidth * density),
        height: Math.round(canvas.clientHeight * density),
        scale: density * (onPaper ? PAPER_TYPE : typeSize),
        onPaper,
      });
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  }, []);
  const { width, height, scale } = size;
  const dark = isDark && !size.onPaper;
  return useMemo(
    () => ({ ref, width, height, theme: { scale, dark } }),
    [width, height, scale, dark],
  );
}

const FLAT: Camera = { view: "top" };

/** Draws a figure's bytes, and again when the canvas or the camera changes. */
export function useDrawing(
  canvas: Canvas,
  bytes: Uint8Array | undefined,
  camera: Camera = FLAT,
): Omit<Plot, "problem" | "busy"> {
  const picture = useMemo(() => bytes && new Picture(bytes), [bytes]);
  useEffect(() => () => picture?.free(), [picture]);
  const [frame, setFrame] = useState<Frame>();
  useLayoutEffect(() => {
    const element = canvas.ref.current;
    if (!element || !picture || canvas.width === 0 || canvas.height === 0) return;
    if (element.width !== canvas.width) element.width = canvas.width;
    if (element.height !== canvas.height) element.height = canvas.height;
    setFrame(picture.draw(element, canvas.theme, camera));
  }, [canvas, picture, camera]);
  return { canvas, bytes, picture, camera, frame, caption: picture?.caption ?? "" };
}

/** Has the worker make a figure of the case in hand, and draws it. */
export function usePlot(
  canvas: Canvas,
  request: Omit<FigureRequest, "units"> | undefined,
  camera?: Camera,
): Plot {
  const { good, units, pinned } = useWorkbench();
  const beside = request?.name === "curve" || request?.name === "shift" ? pinned : undefined;
  const { value, problem, busy } = useJob(
    "figure",
    request && [good, { ...request, units }, beside],
  );
  return { ...useDrawing(canvas, value, camera), problem: problem?.message, busy };
}
