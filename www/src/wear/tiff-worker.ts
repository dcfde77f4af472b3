import UTIF from "utif2";
import { attempt } from "../basics/problem";

export interface TiffJob {
  bytes: ArrayBuffer;
  maxPixels: number;
}

const tag = (page: UTIF.IFD, number: number): number =>
  Number((page[`t${number}`] as number[] | undefined)?.[0] ?? 0);

/**
 * Stretches the grey levels. An SEM often fills only 12 of its 16 bits, which would show as nearly
 * black.
 */
function stretch(page: UTIF.IFD): void {
  const levels = new Uint16Array(page.data.buffer, page.data.byteOffset, page.data.length >> 1);
  const gain = 65535 / levels.reduce((most, level) => Math.max(most, level), 1);
  levels.set(levels.map((level) => level * gain));
}

function decode({ bytes, maxPixels }: TiffJob): ImageData {
  const area = (page: UTIF.IFD): number => tag(page, 256) * tag(page, 257);
  // The first page may be only a thumbnail, so the largest page is taken.
  const [page] = UTIF.decode(bytes).sort((a, b) => area(b) - area(a));
  if (!page || area(page) === 0) throw new Error("it holds no image");
  if (area(page) > maxPixels) throw new Error(`it has over ${maxPixels / 1e6} million pixels`);
  const [starts, counts] = [page.t273 ?? page.t324, page.t279 ?? page.t325] as number[][];
  if (starts?.some((start, k) => start + (counts?.[k] ?? 0) > bytes.byteLength)) {
    throw new Error("it is cut short");
  }
  UTIF.decodeImage(bytes, page);
  if (tag(page, 258) === 16 && tag(page, 262) < 2) stretch(page);
  const pixels = new Uint8ClampedArray(UTIF.toRGBA8(page));
  const rgba = new Uint32Array(pixels.buffer);
  if (rgba.every((pixel) => pixel === rgba[0]))
    throw new Error("this kind of TIFF decodes as blank");
  return new ImageData(pixels, page.width, page.height);
}

self.onmessage = ({ data }: MessageEvent<TiffJob>): void =>
  self.postMessage(attempt(() => decode(data)));
