import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clamp } from "../basics/clamp";
import { type Place, useGestures } from "../plots/gestures";
import { Handle, Rule } from "../plots/handle";
import { useCanvas } from "../plots/use-plot";
import type { Ends, Point, SemImage } from "./sem-image";

const MAGNIFICATION = 4;
const MAX_ZOOM = 30;

interface Props {
  image: SemImage;
  ruler: Ends;
  onRuler: (ends: Ends) => void;
}

/** Draws the image with `centre` in the middle, at `scale` canvas pixels per image pixel. */
function paint(
  canvas: HTMLCanvasElement | null,
  { pixels }: SemImage,
  centre: Point,
  scale: number,
): void {
  const context = canvas?.getContext("2d");
  if (!canvas || !context) return;
  const { width, height } = canvas;
  context.fillRect(0, 0, width, height);
  const [left, top] = [width / 2 - centre[0] * scale, height / 2 - centre[1] * scale];
  context.drawImage(pixels, left, top, pixels.width * scale, pixels.height * scale);
}

/** Shows an image that the user can pan and zoom, with one ruler on it. */
export function ImageViewer({ image, ruler, onRuler }: Props): JSX.Element {
  const { ref, width, height } = useCanvas();
  const lens = useRef<HTMLCanvasElement>(null);
  const size = image.pixels;
  const [view, setView] = useState({ centre: [size.width / 2, size.height / 2] as Point, zoom: 1 });
  const [held, setHeld] = useState<0 | 1>();
  const fit = Math.min(width / size.width, height / size.height);
  const scale = fit * view.zoom;
  const toPoint = ([x, y]: Place, { centre, zoom } = view): Point => [
    centre[0] + ((x - 0.5) * width) / (fit * zoom),
    centre[1] - ((y - 0.5) * height) / (fit * zoom),
  ];
  const toPlace = ([x, y]: Point): Place => [
    0.5 + ((x - view.centre[0]) * scale) / width,
    0.5 - ((y - view.centre[1]) * scale) / height,
  ];
  useLayoutEffect(() => {
    paint(ref.current, image, view.centre, scale);
    if (held !== undefined) paint(lens.current, image, ruler[held], MAGNIFICATION * scale);
  });
  const panning = useGestures({
    zooms: true,
    onMove: (from, to, spread) =>
      setView((view) => {
        const zoom = clamp(view.zoom * spread, 1, MAX_ZOOM);
        const [[x, y], [dx, dy]] = [toPoint(from, view), toPoint(to, { centre: [0, 0], zoom })];
        return { zoom, centre: [clamp(x - dx, 0, size.width), clamp(y - dy, 0, size.height)] };
      }),
  });
  const ends = ruler.map(toPlace) as [Place, Place];
  return (
    <div class="picture viewer">
      <canvas ref={ref} width={width} height={height} role="img" aria-label={image.caption} />
      <div class="plot-area">
        <div role="application" aria-label="Drag to pan, pinch to zoom" class="pans" {...panning} />
        {width > 0 && <Rule ends={ends} />}
        {([0, 1] as const).map((end) => (
          <Handle
            key={end}
            label={`${end === 0 ? "Start" : "End"} of the ruler`}
            at={ends[end]}
            onMove={(to) => onRuler(end === 0 ? [toPoint(to), ruler[1]] : [ruler[0], toPoint(to)])}
            onHold={(isHeld) => setHeld(isHeld ? end : undefined)}
          />
        ))}
        {held !== undefined && (
          <span
            class={ends[held][0] < 0.5 ? "lens right" : "lens"}
            role="img"
            aria-label="Magnifier"
          >
            <canvas ref={lens} width={280} height={280} />
          </span>
        )}
      </div>
    </div>
  );
}
