import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useSelector } from "../basics/signals";
import { useLongJob } from "../engine/long-job";
import { Dialog } from "../form/dialog";
import { download, Fault } from "../form/files";
import { IconButton } from "../form/icon-button";
import type { Plot } from "./use-plot";

interface Props {
  title: string;
  plot: Plot;
}

function Formats({ title, plot, onDone }: Props & { onDone: () => void }): JSX.Element {
  const job = useLongJob("plotFile");
  const { bytes, camera, canvas } = plot;
  const { width, height } = canvas;
  // Saved pictures go into reports and slides, so they use the light theme even when the page is
  // dark.
  const theme = { ...canvas.theme, dark: false };
  const save = (extension: string, content: BlobPart): void => {
    download(`cusplab-${title.toLowerCase().replace(/\W+/g, "-")}.${extension}`, content);
    onDone();
  };
  const png = (): void => {
    const paper = Object.assign(document.createElement("canvas"), { width, height });
    plot.picture()?.draw(paper, width, height, theme, camera);
    paper.toBlob((blob) => blob && save("png", blob));
  };
  const text = (format: "svg" | "csv"): void =>
    bytes &&
    job.start([bytes, format, title, { width, height, theme, camera }], (file) =>
      save(format, file),
    );
  return (
    <>
      <div class="buttons" aria-busy={job.progress !== undefined}>
        <button type="button" onClick={png}>
          PNG picture
        </button>
        <button type="button" onClick={() => text("svg")}>
          SVG picture
        </button>
        <button type="button" onClick={() => text("csv")}>
          CSV data
        </button>
      </div>
      <Fault problem={job.problem} />
    </>
  );
}

export function SavePlot({ title, plot }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  const isReady = useSelector(() => plot.bytes !== undefined && !plot.problem);
  return (
    <>
      <IconButton
        icon="save"
        label="Save this plot"
        onClick={isReady ? () => setOpen(true) : undefined}
      />
      {isOpen && (
        <Dialog title={`Save “${title}”`} narrow onClose={close}>
          <Formats title={title} plot={plot} onDone={close} />
        </Dialog>
      )}
    </>
  );
}
