import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Measure, WearPage } from "#cusplab";
import { attempt, toProblem } from "../engine/jobs";
import { Controls } from "../form/controls";
import { Fault, FileButton } from "../form/files";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { type Change, numberAt } from "../state/document";
import { useKept } from "../state/kept";
import { useWorkbench } from "../state/workbench";
import { Screen, useReport } from "../views/screen";
import { ChipSource } from "./chip-source";
import { ImageViewer } from "./image-viewer";
import {
  addRidge,
  BASIS,
  newRidge,
  READINGS,
  readingOf,
  ridgesOf,
  switchTo,
  TOLERANCE,
} from "./readings";
import { type Ends, openImage, type SemImage, syntheticImage } from "./sem-image";

/** `start` is where a ruler first lies, in fractions of the image. */
const RULERS = {
  scale: {
    label: "Scale",
    start: [0.6, 0.9, 0.85, 0.9],
    hint: "Put the ends on the scale bar, and type its length.",
  },
  entry: {
    label: "Entry",
    start: [0.2, 0.3, 0.2, 0.6],
    hint: "Measure across the wide end of the solid chip.",
  },
  exit: {
    label: "Exit",
    start: [0.8, 0.4, 0.8, 0.7],
    hint: "Measure across the chip at its narrow end.",
  },
  length: {
    label: "Length",
    start: [0.2, 0.5, 0.8, 0.5],
    hint: "Measure from end to end. Widths are surer.",
  },
  ridge: {
    label: "Ridge",
    start: [0.4, 0.2, 0.4, 0.45],
    hint: "At the entry, measure to a ridge from the one before, or from the finishing edge.",
  },
} as const;
type Ruler = keyof typeof RULERS;
const OPTIONS = Object.entries(RULERS).map(([value, { label }]) => ({
  value: value as Ruler,
  label,
}));
const PATHS = {
  entry: "flank_wear.entry_width_um",
  exit: "flank_wear.exit_width_um",
  length: "flank_wear.chip_length_um",
};

interface Board {
  image: SemImage;
  rulers: Partial<Record<Ruler, Ends>>;
  barUm?: number;
}

function endsOf({ image: { pixels }, rulers }: Board, ruler: Ruler): Ends {
  const [x0, y0, x1, y1] = RULERS[ruler].start;
  return (
    rulers[ruler] ?? [
      [x0 * pixels.width, y0 * pixels.height],
      [x1 * pixels.width, y1 * pixels.height],
    ]
  );
}

export function PictureStep(): JSX.Element {
  const { draft, good, units, edit } = useWorkbench();
  const [board, setBoard] = useKept<Board | undefined>("sem image", undefined);
  const [ruler, setRuler] = useKept<Ruler>("sem ruler", "scale");
  const [fault, setFault] = useState<string>();
  const [added, setAdded] = useState<string>();

  const show = async (load: () => SemImage | Promise<SemImage>): Promise<void> => {
    try {
      const image = await load();
      setBoard({ image, rulers: {}, ...image.known });
      setRuler(image.known ? "entry" : "scale");
      setFault(undefined);
    } catch (thrown) {
      setFault(toProblem(thrown).message);
    }
  };
  const changes = (which: Exclude<Ruler, "scale">, { um, tolerance_um }: Measure): Change[] => {
    if (which === "ridge") return [addRidge(draft, newRidge(um))];
    const others = switchTo(draft, which === "length" ? "length" : "widths");
    const given = others.length > 0 ? 0 : (numberAt(draft, TOLERANCE) ?? 0);
    const tolerance = { path: TOLERANCE, value: Math.max(given, tolerance_um) };
    return [...others, { path: PATHS[which], value: um }, tolerance];
  };
  // A scale ruler that was never moved has not been put on the bar.
  const [bar, barUm] = [board?.rulers.scale, board?.barUm];
  const measured =
    board && bar && barUm
      ? attempt(() => WearPage.measure(bar, barUm, endsOf(board, ruler)))
      : undefined;
  const use = (which: Exclude<Ruler, "scale">, measure: Measure): void => {
    edit(changes(which, measure));
    setAdded(
      which === "ridge"
        ? `Added as ridge ${ridgesOf(draft).length + 1}. Give its size in step 3.`
        : undefined,
    );
  };

  const kind = readingOf(draft);
  const inputs = (
    <>
      <p class="guide">
        Open an SEM image of a chip, set the scale, and measure it. The image stays on this device.
        With measurements in hand, go to step 2.
      </p>
      <div class="buttons">
        <FileButton
          label="Open an image"
          accept="image/*,.tif,.tiff"
          onFiles={([file]) => show(() => openImage(file))}
        />
        <button type="button" onClick={() => show(() => syntheticImage(good, units))}>
          Synthetic example
        </button>
      </div>
      <Fault message={fault} />
      {board && (
        <LooseNumber
          path="scale_bar_um"
          value={barUm}
          onChange={(barUm) => setBoard({ ...board, barUm })}
        />
      )}
      {(kind === "widths" || kind === "length") && <Controls paths={READINGS[kind].paths} />}
      <ChipSource />
    </>
  );
  return (
    <Screen report={useReport("wear")} basis={BASIS} inputs={inputs}>
      <section class="panel card wide tall" aria-label="Image">
        {board ? (
          <>
            <header class="rulers">
              <Segments label="Ruler" options={OPTIONS} value={ruler} onChange={setRuler} />
              {ruler !== "scale" && measured && "value" in measured && (
                <button type="button" onClick={() => use(ruler, measured.value)}>
                  Use {WearPage.show(measured.value.um, units)}
                </button>
              )}
            </header>
            <ImageViewer
              key={board.image.caption}
              image={board.image}
              ruler={endsOf(board, ruler)}
              onRuler={(ends) => setBoard({ ...board, rulers: { ...board.rulers, [ruler]: ends } })}
            />
            <p class="caption" role="status">
              <strong>
                {measured && "problem" in measured
                  ? measured.problem.message
                  : measured || ruler === "scale"
                    ? RULERS[ruler].hint
                    : "Set the scale first."}
              </strong>{" "}
              {ruler === "ridge" && added} {board.image.caption}
            </p>
          </>
        ) : (
          <p class="splash note">
            No image yet. Open a PNG, JPEG or TIFF, or try the synthetic example.
          </p>
        )}
      </section>
    </Screen>
  );
}
