import type { RefObject } from "preact";
import { useCallback, useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Camera, type FigureRequest, type Frame, Picture, type Theme } from "#cusplab";
import { useJob } from "../engine/client";
import type { Document } from "../state/document";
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
  /** The size of the canvas in which `frame` lies. */
  drawnAt: { width: number; height: number };
  picture: () => Picture | undefined;
  camera: Camera;
  frame?: Frame;
  caption: string;
  problem?: string;
  busy: boolean;
}

export function useCanvas(): Canvas {
  const ref = useRef<HTMLCanvasElement>(null);
  const isDark = useMedia("(prefers-color-scheme: dark)");
  const [size, setSize] = useState({ width: 0, height: 0, type: 1, onPaper: false });
  useLayoutEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const observer = new ResizeObserver(() => {
      const onPaper = canvas.closest(".paper") !== null;
      const type = onPaper
        ? PAPER_TYPE
        : Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
      setSize({ width: canvas.clientWidth, height: canvas.clientHeight, type, onPaper });
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  }, []);
  // plotters rounds to whole pixels, so at rest even a coarse screen is drawn at twice its size.
  const density = useWorkbench().isMoving ? 1 : clamp(Math.round(devicePixelRatio), 2, 3);
  const [width, height, scale] = [size.width * density, size.height * density, size.type * density];
  const dark = isDark && !size.onPaper;
  return useMemo(
    () => ({ ref, width, height, theme: { scale, dark } }),
    [width, height, scale, dark],
  );
}

const FLAT: Camera = { view: "top" };

/** Unpacks a figure only if it is asked something, which most never are. */
function usePicture(bytes: Uint8Array | undefined): Plot["picture"] {
  const held = useMemo(() => ({ bytes, picture: undefined as Picture | undefined }), [bytes]);
  useEffect(
    () => () => {
      held.picture?.free();
      held.bytes = held.picture = undefined;
    },
    [held],
  );
  return useCallback(() => {
    held.picture ??= held.bytes && new Picture(held.bytes);
    return held.picture;
  }, [held]);
}

function resize(
  element: HTMLCanvasElement,
  { width, height }: { width: number; height: number },
): void {
  if (element.width !== width) element.width = width;
  if (element.height !== height) element.height = height;
}

/** Draws a figure that is already made, and again when the canvas changes. */
export function useDrawing(
  canvas: Canvas,
  bytes: Uint8Array | undefined,
): Omit<Plot, "problem" | "busy"> {
  const picture = usePicture(bytes);
  const [frame, setFrame] = useState<Frame>();
  useLayoutEffect(() => {
    const element = canvas.ref.current;
    if (!element || canvas.width === 0 || canvas.height === 0) return;
    resize(element, canvas);
    const drawn = picture()?.draw(element, canvas.width, canvas.height, canvas.theme, FLAT);
    setFrame((frame) => (JSON.stringify(frame) === JSON.stringify(drawn) ? frame : drawn));
  }, [canvas, picture]);
  return {
    canvas,
    drawnAt: canvas,
    bytes,
    picture,
    camera: FLAT,
    frame,
    caption: picture()?.caption ?? "",
  };
}

type Request = Omit<FigureRequest, "units">;

/** Has the worker make and draw a figure of `input`, held against `beside` if there is one. */
export function usePlotOf(
  canvas: Canvas,
  [input, beside]: [Document, Document?],
  request: Request,
  camera = FLAT,
): Plot {
  const { units, isMoving } = useWorkbench();
  const { width, height, theme } = canvas;
  const { value, problem, busy } = useJob(
    "paint",
    width * height > 0
      ? [input, { ...request, units, coarse: isMoving }, beside, { width, height, theme, camera }]
      : undefined,
  );
  useLayoutEffect(() => {
    const element = canvas.ref.current;
    if (!element || !value) return;
    resize(element, value.image);
    element.getContext("2d")?.putImageData(value.image, 0, 0);
  }, [canvas.ref, value]);
  const { bytes, frame, caption = "" } = value ?? {};
  return {
    canvas,
    drawnAt: value?.image ?? canvas,
    bytes,
    picture: usePicture(bytes),
    camera,
    frame,
    caption,
    problem: problem?.message,
    // A new canvas waits for its size before it asks.
    busy: busy || !(value || problem),
  };
}

/** A figure of the case in hand. Its curves show the pinned case too. */
export function usePlot(canvas: Canvas, request: Request, camera?: Camera): Plot {
  const { good, pinned } = useWorkbench();
  const isCurve = request.name === "curve" || request.name === "shift";
  return usePlotOf(canvas, [good, isCurve ? pinned : undefined], request, camera);
}
