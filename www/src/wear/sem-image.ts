import { Live, type UnitSystem } from "#engine";
import type { Document } from "../basics/document";
import { type Reply, toProblem } from "../basics/problem";
import { assetUrl } from "../engine/assets";
import { bytesOf } from "../form/files";
import type { TiffJob } from "./tiff-worker";
import tiffWorker from "./tiff-worker?worker&url";

const MAX_MB = 200;
const MAX_PIXELS = 100e6;
const TIFF_PATIENCE_MS = 20_000;

/** A point is given in image pixels, from the top left. */
export type Point = [number, number];
export type Ends = [Point, Point];

export interface SemImage {
  pixels: ImageBitmap | HTMLCanvasElement;
  caption: string;
  /** The scale and the rulers' places are known only for the synthetic example. */
  known?: { barUm: number; rulers: Record<"scale" | "entry" | "exit", Ends> };
}

/**
 * Decodes a TIFF in a worker of its own, which can be ended if a damaged file makes the decoder
 * loop.
 */
async function decodeTiff(bytes: ArrayBuffer): Promise<ImageData> {
  const worker = new Worker(assetUrl(tiffWorker));
  try {
    return await new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error("decoding it took too long")), TIFF_PATIENCE_MS);
      worker.onerror = (): void => reject(new Error("the TIFF decoder did not load"));
      worker.onmessage = ({ data }: MessageEvent<Reply<ImageData>>): void =>
        "value" in data ? resolve(data.value) : reject(data.problem);
      worker.postMessage({ bytes, maxPixels: MAX_PIXELS } satisfies TiffJob, [bytes]);
    });
  } finally {
    worker.terminate();
  }
}

/** A small file can hold a huge image, so its size is read before its pixels. */
async function decodeOther(file: File): Promise<ImageBitmap> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await new Promise((done) => Object.assign(image, { onload: done, onerror: done }));
  URL.revokeObjectURL(image.src);
  if (image.naturalWidth * image.naturalHeight > MAX_PIXELS) {
    throw new Error(`it has over ${MAX_PIXELS / 1e6} million pixels`);
  }
  return createImageBitmap(file).catch(() => {
    throw new Error("it is not a whole PNG, JPEG or TIFF image");
  });
}

async function openImage(file: File): Promise<SemImage> {
  const bytes = await bytesOf(file, MAX_MB);
  const isTiff = ["II", "MM"].includes(String.fromCharCode(...bytes.subarray(0, 2)));
  try {
    const pixels = await (isTiff
      ? decodeTiff(bytes.buffer).then(createImageBitmap)
      : decodeOther(file));
    return { pixels, caption: `${file.name}, ${pixels.width} × ${pixels.height} pixels.` };
  } catch (thrown) {
    throw new Error(`${file.name} did not open: ${toProblem(thrown).message}.`);
  }
}

/** An image is made either from a file or, for the synthetic example, from a case. */
export type ImageSource = { file: File } | { input: Document; units: UnitSystem };

const decoded = new WeakMap<ImageSource, SemImage>();

export async function imageOf(source: ImageSource): Promise<SemImage> {
  const image =
    decoded.get(source) ??
    ("file" in source ? await openImage(source.file) : syntheticImage(source.input, source.units));
  decoded.set(source, image);
  return image;
}

function syntheticImage(input: Document, units: UnitSystem): SemImage {
  const { width, height, grey, bar_um, bar_pixels, land_width_um, entry, exit } =
    Live.synthetic_image(input);
  const pixels = Object.assign(document.createElement("canvas"), { width, height });
  const context = pixels.getContext("2d") as CanvasRenderingContext2D;
  const image = context.createImageData(width, height);
  new Uint32Array(image.data.buffer).set(
    Uint32Array.from(grey, (level) => 0xff000000 | (level * 0x010101)),
  );
  context.putImageData(image, 0, 0);
  const [left, y] = [width - 60 - bar_pixels, height - 80];
  context.fillStyle = "#fff";
  context.font = "28px system-ui, sans-serif";
  context.fillRect(left, y - 4, bar_pixels, 8);
  context.fillText(Live.show_length(bar_um, "metric"), left, y + 48);
  context.fillText("SYNTHETIC: drawn by the model, not a photograph", 30, height - 32);
  context.fillText("Entry, with the finishing edge at the top", 30, 70);
  context.fillText("Exit", width - 90, 70);
  return {
    pixels,
    caption: `Synthetic example, drawn with a land of ${Live.show_length(land_width_um, units)}.`,
    known: {
      barUm: bar_um,
      rulers: {
        entry,
        exit,
        scale: [
          [left, y],
          [left + bar_pixels, y],
        ],
      },
    },
  };
}
