import { effect } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Camera, type FigureRequest, type Frame, Picture, type Theme } from "#engine";
import { clamp } from "../basics/clamp";
import type { Document } from "../basics/document";
import { inUnits } from "../basics/problem";
import { useKeyed } from "../basics/signals";
import { useJob } from "../engine/client";
import { isDragging } from "../state/dragging";
import { useMedia } from "../state/preferences";
import { useWorkbench } from "../state/workbench";
import type { Scales, Size } from "../worker/painter";

const PAPER_TYPE = 0.85;

/** A canvas's size in device pixels. */
export interface Canvas extends Size {
  ref: RefObject<HTMLCanvasElement | null>;
  theme: Theme;
}

export interface Plot {
  canvas: Canvas;
  bytes?: Uint8Array;
  /** The size of the canvas in which `frame` lies. */
  drawnAt: Size;
  picture: () => Picture | undefined;
  camera: Camera;
  frame?: Frame;
  scales?: Scales;
  isCoarse?: boolean;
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

/** Unpacks a figure only when something is asked of it, because most figures are only shown. */
function usePicture(read: () => Uint8Array | undefined): Plot["picture"] {
  const held = useRef<{ bytes?: Uint8Array; picture?: Picture }>({});
  const hold = (bytes: Uint8Array | undefined): void => {
    held.current.picture?.free();
    held.current = { bytes, picture: bytes && new Picture(bytes) };
  };
  useEffect(() => () => hold(undefined), []);
  return () => {
    const bytes = read();
    if (bytes !== held.current.bytes) hold(bytes);
    return held.current.picture;
  };
}

function resize(element: HTMLCanvasElement, { width, height }: Size): void {
  if (element.width !== width) element.width = width;
  if (element.height !== height) element.height = height;
}

/** Draws a figure that is already made, and draws it again when the canvas changes. */
export function useDrawing(
  canvas: Canvas,
  bytes: Uint8Array | undefined,
  camera = FLAT,
): Omit<Plot, "problem" | "busy"> {
  const picture = usePicture(() => bytes);
  const [frame, setFrame] = useState<Frame>();
  useLayoutEffect(() => {
    const element = canvas.ref.current;
    if (!element || canvas.width === 0 || canvas.height === 0) return;
    resize(element, canvas);
    const drawn = picture()?.draw(element, canvas.width, canvas.height, canvas.theme, camera);
    setFrame((frame) => (JSON.stringify(frame) === JSON.stringify(drawn) ? frame : drawn));
  }, [canvas, bytes, camera]);
  return {
    canvas,
    drawnAt: canvas,
    bytes,
    picture,
    camera,
    frame,
    caption: picture()?.caption ?? "",
  };
}

type Request = Omit<FigureRequest, "units">;

/**
 * Asks the worker to make and draw a figure of one case. If there is a second case, the two are
 * compared.
 */
export function usePlotOf(
  canvas: Canvas,
  cases: () => [Document, Document?],
  request: Request,
  camera = FLAT,
): Plot {
  const workbench = useWorkbench();
  const { width, height, theme } = canvas;
  const atRest = useRef<Scales>([]);
  const job = useJob("paint", () => {
    if (width * height === 0) return undefined;
    const [[input, beside], { units, isMoving }] = [cases(), workbench];
    const look = { width, height, theme, camera };
    const held = isDragging.value ? atRest.current : [];
    // A curve is calculated only over its range, so the held range must go into the request.
    const range =
      request.name === "curve" && held[0]
        ? ([held[0][0], held[0][1]] as [number, number])
        : request.range;
    return [input, { ...request, units, coarse: isMoving, held, range }, beside, look];
  });
  const show = (): void => {
    const [element, painted] = [canvas.ref.current, job.value];
    if (!element || !painted) return;
    if (!isDragging.peek()) atRest.current = painted.scales;
    resize(element, painted.size);
    element.getContext("bitmaprenderer")?.transferFromImageBitmap(painted.bitmap);
  };
  useLayoutEffect(() => effect(show), []);
  const picture = usePicture(() => job.value?.bytes);
  return useKeyed(() => {
    const { value, problem, busy } = job;
    return {
      canvas,
      camera,
      picture,
      drawnAt: value?.size ?? canvas,
      bytes: value?.bytes,
      frame: value?.frame,
      scales: value?.scales,
      isCoarse: value?.isCoarse,
      caption: value?.caption ?? "",
      problem: problem && inUnits(problem, workbench.units),
      // A new canvas asks for its figure only once it knows its size, and counts as busy until
      // then.
      busy: busy || !(value || problem),
    };
  });
}

/** Plots the case in hand. In a comparison, the axes are wide enough for the pinned case too. */
export function usePlot(canvas: Canvas, request: Request, camera?: Camera): Plot {
  const workbench = useWorkbench();

  return usePlotOf(canvas, () => [workbench.lastValid, workbench.pinned], request, camera);
}
