/** Draws plots in the worker, which keeps the page free to follow a finger. */

import {
  type Camera,
  type FigureRequest,
  type Frame,
  Live,
  Picture,
  Slow,
  type Theme,
} from "#engine";
import type { Document } from "../basics/document";
import { isFirstPlot } from "./first-screen";

export interface Size {
  width: number;
  height: number;
}

export interface Look extends Size {
  theme: Theme;
  camera: Camera;
}

export type Scales = ReturnType<Picture["scales"]>;

export interface Painted {
  bytes: Uint8Array;
  /** A bitmap reaches the screen without a copy, where a 2D canvas is copied in every frame. */
  bitmap: ImageBitmap;
  size: Size;
  frame: Frame | undefined;
  caption: string;
  scales: Scales;
  isCoarse: boolean;
}

/**
 * Keeps the last figure of each name, so that turning or resizing one does not calculate it again.
 */
const made = new Map<string, { key: string; bytes: Uint8Array }>();

/** All plots share one canvas, since setting one up takes longer than drawing on it. */
let canvas: OffscreenCanvas | undefined;

function canvasFor({ width, height }: Look): OffscreenCanvas {
  // plotters-canvas insists on the page's class of context. A worker's context has the same
  // methods, so it goes under that name.
  Object.assign(self, { CanvasRenderingContext2D: OffscreenCanvasRenderingContext2D });
  canvas = Object.assign(canvas ?? new OffscreenCanvas(width, height), { width, height });
  // This keeps the canvas in the worker's own memory, where small pictures are quickest to draw.
  canvas.getContext("2d", { willReadFrequently: true });
  return canvas;
}

function withPicture<T>(bytes: Uint8Array, use: (picture: Picture) => T): T {
  const picture = new Picture(bytes);
  try {
    return use(picture);
  } finally {
    picture.free();
  }
}

export function paint(
  input: Document,
  request: FigureRequest,
  beside: Document | undefined,
  look: Look,
): Painted {
  const [key, last] = [JSON.stringify([input, request, beside]), made.get(request.name)];
  const make = (): Uint8Array =>
    isFirstPlot(request, beside)
      ? Live.figure(input, request)
      : Slow.figure(input, request, beside);
  const bytes = last?.key === key ? last.bytes : make();
  made.set(request.name, { key, bytes });
  const { width, height, theme, camera } = look;
  const canvas = canvasFor(look);
  return withPicture(bytes, (picture) => {
    const frame = picture.draw(canvas, width, height, theme, camera);
    return {
      bytes: bytes.slice(),
      frame,
      caption: picture.caption,
      scales: picture.scales(),
      isCoarse: request.coarse ?? false,
      bitmap: canvas.transferToImageBitmap(),
      size: { width, height },
    };
  });
}

export function plotFile(
  bytes: Uint8Array,
  format: "svg" | "csv",
  title: string,
  look: Look,
): string {
  return withPicture(bytes, (picture) =>
    format === "svg"
      ? Slow.svg(picture, title, look.width, look.height, look.theme, look.camera)
      : Slow.csv(picture),
  );
}
