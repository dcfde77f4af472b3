import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Live, type Measure } from "#engine";
import { type Change, numberAt } from "../basics/document";
import { attempt, inUnits, toProblem } from "../basics/problem";
import { Controls } from "../form/controls";
import { Fault, FileButton } from "../form/files";
import { LooseNumber } from "../form/loose-number";
import { Segments } from "../form/segments";
import { useFullScreen } from "../plots/full-screen";
import { NextStep } from "../screen/next-step";
import { Screen, useReport } from "../screen/screen";
import { useLasting } from "../state/lasting";
import { sayReplaced } from "../state/said";
import { useWorkbench } from "../state/workbench";
import { ChipSource } from "./chip-source";
import { ImageViewer } from "./image-viewer";
import {
  addRidge,
  BASIS,
  newRidge,
  READINGS,
  readingOf,
  ridgesOf,
  TOLERANCE,
  useOtherReadings,
} from "./readings";
import { type Ends, type ImageSource, imageOf, type SemImage } from "./sem-image";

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
    hint: "Measure from end to end. The two widths give a more certain result.",
  },
  ridge: {
    label: "Ridge",
    start: [0.4, 0.2, 0.4, 0.45],
    hint: "At the chip's entry, measure from the finishing edge to the first ridge, or from one ridge to the next.",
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

interface Rulers {
  rulers: Partial<Record<Ruler, Ends>>;
  barUm?: number;
}

interface Board extends Rulers {
  image: SemImage;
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
  const { draft, lastValid, units, edit } = useWorkbench();
  const [source, setSource] = useLasting<ImageSource | undefined>(
    "sem image",
    undefined,
    "opening the image",
  );
  const [placed, place] = useLasting<Rulers>("sem rulers", { rulers: {} }, "the move of the ruler");
  const [image, setImage] = useState<SemImage>();
  const board = image && { image, ...placed };
  const { aside, setAside, switchTo } = useOtherReadings();
  const [full, fullScreen] = useFullScreen();
  const [ruler, setRuler] = useLasting<Ruler>("sem ruler", "scale");
  const [fault, setFault] = useState<string>();
  const [added, setAdded] = useState<string>();

  useEffect(() => {
    let isCurrent = true;
    if (!source) setImage(undefined);
    else
      imageOf(source).then(
        (image) => isCurrent && setImage(image),
        (thrown: unknown) => setFault(toProblem(thrown).message),
      );
    return () => {
      isCurrent = false;
    };
  }, [source]);
  const ownFile = source && "file" in source ? source.file : undefined;
  const show = async (source: ImageSource): Promise<void> => {
    try {
      const image = await imageOf(source);
      if (ownFile) sayReplaced(ownFile.name);
      setSource(source);
      place({ rulers: {}, ...image.known });
      setRuler(image.known ? "entry" : "scale");
      setFault(undefined);
    } catch (thrown) {
      setFault(toProblem(thrown).message);
    }
  };
  const showExample = (): Promise<void> => show({ input: lastValid, units });
  const changes = (which: Exclude<Ruler, "scale">, { um, tolerance_um }: Measure): Change[] => {
    if (which === "ridge") return [addRidge(draft, newRidge(um))];
    const others = switchTo(which === "length" ? "length" : "widths");
    const given = others.length > 0 ? 0 : (numberAt(draft, TOLERANCE) ?? 0);
    const tolerance = { path: TOLERANCE, value: Math.max(given, tolerance_um) };
    return [...others, { path: PATHS[which], value: um }, tolerance];
  };
  // A scale ruler that was never moved has not been put on the bar.
  const [bar, barUm] = [board?.rulers.scale, board?.barUm];
  const measured =
    board && bar && barUm
      ? attempt(() => Live.measure(bar, barUm, endsOf(board, ruler)))
      : undefined;
  const use = (which: Exclude<Ruler, "scale">, measure: Measure): void => {
    // A length says nothing until the chip's compression is given, so it is set aside and the
    // reading in use stays.
    if (which === "length" && readingOf(draft) !== "length") {
      const others =
        aside.length?.filter(({ path }) => path !== PATHS.length && path !== TOLERANCE) ?? [];
      setAside({
        ...aside,
        length: [
          ...others,
          { path: PATHS.length, value: measure.um },
          { path: TOLERANCE, value: measure.tolerance_um },
        ],
      });
      setAdded(
        `The length is kept. To read the wear from it, choose “${READINGS.length.label}” under Flank wear.`,
      );
      return;
    }
    edit(changes(which, measure));
    setAdded(
      which === "ridge"
        ? `Added as ridge ${ridgesOf(draft).length + 1}. Give its size under Ridges.`
        : undefined,
    );
  };

  const kind = readingOf(draft);
  const inputs = (
    <>
      <p class="guide">
        Open an SEM image of a chip, set the scale, and measure it. The image stays on this device.
        If you already have the measurements, go to Flank wear.
      </p>
      <div class="buttons">
        <FileButton
          label="Open an image"
          accept="image/*,.tif,.tiff"
          onFiles={([file]) => show({ file })}
        />
        {!ownFile && (
          <button type="button" onClick={() => showExample()}>
            Synthetic example
          </button>
        )}
      </div>
      <Fault problem={fault} />
      {board && (
        <LooseNumber
          path="scale_bar_um"
          value={barUm}
          onChange={(barUm) => place({ ...placed, barUm })}
        />
      )}
      {(kind === "widths" || kind === "length") && <Controls paths={READINGS[kind].paths} />}
      <ChipSource />
    </>
  );
  return (
    <Screen report={useReport("wear")} basis={BASIS} inputs={inputs}>
      {board ? (
        <section class={`panel card wide tall ${full}`} aria-label="Image">
          <header class="rulers">
            <Segments
              label="Ruler"
              options={OPTIONS}
              value={ruler}
              onChange={(next) => {
                setRuler(next);
                setAdded(undefined);
              }}
            />
            {ruler !== "scale" && measured && "value" in measured && (
              <button type="button" onClick={() => use(ruler, measured.value)}>
                Use {Live.show_length(measured.value.um, units)}
              </button>
            )}
            {fullScreen}
          </header>
          <ImageViewer
            key={board.image.caption}
            image={board.image}
            ruler={endsOf(board, ruler)}
            onRuler={(ends) => place({ ...placed, rulers: { ...placed.rulers, [ruler]: ends } })}
          />
          <p class="caption" role="status">
            <strong>
              {measured && "problem" in measured
                ? inUnits(measured.problem, units)
                : measured || ruler === "scale"
                  ? RULERS[ruler].hint
                  : "Set the scale first."}
            </strong>{" "}
            {added} {board.image.caption}
          </p>
        </section>
      ) : (
        <NextStep label="See it on a drawn chip" onClick={ownFile ? undefined : showExample}>
          A worn tool leaves blunt ends on its chips. Open an SEM image of one (PNG, JPEG or TIFF),
          and measure across its ends.
        </NextStep>
      )}
    </Screen>
  );
}
