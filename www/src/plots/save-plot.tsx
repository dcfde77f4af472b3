import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useSelector } from "../basics/signals";
import { useLongJob } from "../engine/long-job";
import { Dialog } from "../form/dialog";
import { exportFile, HeldBack } from "../form/export";
import { Fault } from "../form/files";
import { IconButton } from "../form/icon-button";
import { useWorkbench } from "../state/workbench";
import type { Plot } from "./use-plot";

interface Props {
  title: string;
  plot: Plot;
}

function Formats({ title, plot, onDone }: Props & { onDone: () => void }): JSX.Element {
  const { bytes, camera, canvas } = plot;
  const job = useLongJob("plotFile", [bytes]);
  // Until the new picture comes, the old one is still on the screen.
  const isOld = useWorkbench().stale || plot.busy || Boolean(plot.isCoarse || plot.problem);
  const { width, height } = canvas;
  // Saved pictures go into reports and slides, so they use the light theme even when the page is
  // dark.
  const theme = { ...canvas.theme, dark: false };
  const save = (extension: string, content: BlobPart): void => {
    exportFile(`cusplab-${title.toLowerCase().replace(/\W+/g, "-")}.${extension}`, content);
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
        <button type="button" disabled={isOld} onClick={png}>
          PNG picture
        </button>
        <button type="button" disabled={isOld} onClick={() => text("svg")}>
          SVG picture
        </button>
        <button type="button" disabled={isOld} onClick={() => text("csv")}>
          CSV data
        </button>
      </div>
      <HeldBack />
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
