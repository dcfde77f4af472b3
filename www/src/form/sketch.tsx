import type { JSX } from "preact";
import { valueAt } from "../state/document";
import { useWorkbench } from "../state/workbench";

interface Dimension {
  /** The start of the paths that it stands for. */
  input: string;
  shape: string;
  name: string;
  at: [number, number];
}

interface Drawing {
  part: string;
  tool: string;
  lines: string;
  dimensions: Dimension[];
}

function ellipse(x: number, y: number, rx: number, ry: number): string {
  return `M${x - rx} ${y}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0`;
}

const across = (x: number, y: number, length: number): string =>
  `M${x} ${y - 3}v6m0 -3h${length}m0 -3v6`;
const down = (x: number, y: number, length: number): string =>
  `M${x - 3} ${y}h6m-3 0v${length}m-3 0h6`;

/** The swing from the side, the nose from the front, and the marks from above. Not to scale. */
function flyCut(vertical: boolean): Drawing {
  const marks = [0, 1, 2].flatMap((pass) =>
    [0, 1, 2].map((turn) =>
      ellipse(218 + 28 * turn - 8 * pass, 66 - 20 * pass, vertical ? 10 : 13, vertical ? 13 : 8),
    ),
  );
  return {
    part: "M2 74H46A62 62 0 0 0 78 65V62H92V86H2ZM100 71q7 4 14 2q8 3 16 -2q7 7 18 2a20 20 0 0 0 8 -11H176V86H100Z",
    tool: "M42 12h8V52l-2 22L39 66l3 -14ZM122 24h32l2 30a18 20 0 0 1 -36 0Z",
    lines: `${ellipse(46, 12, 7, 7)}${marks.join("")}`,
    dimensions: [
      { input: "tool.swing", shape: down(26, 12, 62), name: "L", at: [17, 46] },
      {
        input: "cut.spindle",
        shape: "M62 4a17 17 0 0 1 0 18m6 -1l-6 1v-6",
        name: "n",
        at: [76, 16],
      },
      { input: "tool.rake", shape: "M48 74V50M48 74L54 50", name: "γ", at: [61, 50] },
      { input: "tool.clearance", shape: "M30 74H48L31 66", name: "α", at: [35, 60] },
      {
        input: "tool.nose",
        shape: "M138 54l-12 15M120 54a18 20 0 0 0 36 0",
        name: "R",
        at: [141, 50],
      },
      { input: "cut.depth", shape: down(168, 62, 12), name: "a", at: [168, 55] },
      { input: "cut.feed", shape: across(218, 66, 28), name: "f", at: [232, 86] },
      { input: "cut.step", shape: down(289, 46, 20), name: "s", at: [289, 39] },
      {
        input: "shift_ratio",
        shape: `${across(202, 12, 8)}M202 12v14M210 12v34`,
        name: "η·f",
        at: [226, 11],
      },
      {
        input: "cut.strategy",
        shape: vertical ? "M178 44V18m-4 5l4 -5l4 5" : "M164 20h22m-5 -4l5 4l-5 4",
        name: "swing",
        at: [176, 11],
      },
    ],
  };
}

/** A small drawing of the cut, on which the touched input stands out. */
export function Sketch({ touched }: { touched: string | undefined }): JSX.Element {
  const { good } = useWorkbench();
  const drawing = flyCut(valueAt(good, "cut.strategy") === "vertical");
  return (
    <svg viewBox="0 0 296 90" role="img" aria-label="The cut, with its dimensions">
      <path class="part" d={drawing.part} />
      <path class="tool" d={drawing.tool} />
      <path class="lines" d={drawing.lines} />
      {drawing.dimensions.map(({ input, shape, name, at }) => (
        <g key={input} class={touched?.startsWith(input) ? "dimension marked" : "dimension"}>
          <path d={shape} />
          <text x={at[0]} y={at[1]}>
            {name}
          </text>
        </g>
      ))}
    </svg>
  );
}
