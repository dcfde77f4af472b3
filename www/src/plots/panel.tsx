import type { ComponentChildren, HTMLAttributes, JSX } from "preact";
import { useContext } from "preact/hooks";
import { useFollowed, useSelector } from "../basics/signals";
import { Steady } from "../form/steady";
import { useFullScreen } from "./full-screen";
import { SavePlot } from "./save-plot";
import { EnlargeContext } from "./stage";
import type { Plot } from "./use-plot";

export type Touch = HTMLAttributes<HTMLDivElement> & { "aria-label": string };

interface Props {
  title: string;
  plot: Plot;
  /**
   * Gives a value that the user has read off the picture. It replaces the picture's own caption.
   */
  caption?: string;
  /** This hint follows the caption on the screen, and is left out in print. */
  hint?: string;
  tools?: ComponentChildren;
  /** Spans both columns. */
  wide?: boolean;
  tall?: boolean;
  /** Gives the handlers for a finger on the plot area, and a label that says how to use them. */
  touch?: Touch;
  /** The children are laid over the plot area. */
  children?: ComponentChildren;
}

function areaOf({ frame, drawnAt }: Plot): Record<string, string> | undefined {
  const share = (pixels: number, of: number): string => `${(100 * pixels) / of}%`;
  return (
    frame && {
      left: share(frame.area.left, drawnAt.width),
      top: share(frame.area.top, drawnAt.height),
      width: share(frame.area.width, drawnAt.width),
      height: share(frame.area.height, drawnAt.height),
    }
  );
}

/**
 * Shows a picture with its title, its tools and its caption. A small picture of the stage has only
 * its title, and a tap makes it the large one.
 */
export function Panel({
  title,
  plot,
  caption,
  hint,
  tools,
  touch,
  wide,
  tall,
  children,
}: Props): JSX.Element {
  const [full, fullScreen] = useFullScreen();
  const enlarge = useContext(EnlargeContext);
  const area = useSelector(() => areaOf(plot));
  const busy = useFollowed(() => plot.busy);
  const described = useFollowed(() => `${title}. ${plot.caption}`);
  const own = useFollowed(() => (plot.bytes ? plot.caption : "Calculating…"));
  return (
    <section
      class={["panel card", wide && "wide", tall && "taller", full].filter(Boolean).join(" ")}
      aria-label={title}
      aria-busy={busy}
    >
      <header>
        <h2>
          {enlarge ? (
            <button type="button" title="Make this the large picture" onClick={enlarge}>
              {title}
            </button>
          ) : (
            title
          )}
        </h2>
        {!enlarge && (
          <>
            {tools}
            <SavePlot title={title} plot={plot} />
            {fullScreen}
          </>
        )}
      </header>
      <div class={plot.problem ? "picture outdated" : "picture"}>
        <canvas ref={plot.canvas.ref} role="img" aria-label={described} />
        <div class="plot-area" style={area}>
          {touch && !enlarge && <div role="application" {...touch} />}
          {children}
        </div>
      </div>
      {(!enlarge || plot.problem) && (
        <Steady class={plot.problem ? "caption problem" : "caption"}>
          {plot.problem ?? <span role="status">{caption}</span>}
          {!plot.problem && !caption && own}
          {hint && <span class="hint"> {hint}</span>}
        </Steady>
      )}
    </section>
  );
}
