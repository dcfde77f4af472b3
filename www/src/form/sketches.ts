/** The drawings of the cuts, in a box of 296 × 90. None is to scale. */
interface Dimension {
  /** The start of the paths that it stands for. */
  input: string;
  shape: string;
  name: string;
  at: [number, number];
}

export interface Drawing {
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

/** The head from above and from the side. */
function faceCut(): Drawing {
  const marks = [0, 1, 2, 3].map((k) => `M${68 + 6 * k} 23a40 40 0 0 1 0 44`);
  return {
    part: "M60 23H146V67H60ZM196 70H262a10 10 0 0 0 7 -5H292V86H196Z",
    tool: "M86 41h9l4 4l-4 4h-9ZM208 4h24V30H270V46H268V63a7 7 0 0 1 -14 0V46H170V30H208Z",
    lines: `${ellipse(58, 45, 40, 40)}${ellipse(58, 45, 3, 3)}${marks.join("")}M220 0V52`,
    dimensions: [
      { input: "tool.swing", shape: across(220, 53, 41), name: "L", at: [238, 65] },
      { input: "cut.sp", shape: "M12 60a48 48 0 0 1 0 -30m-6 4l6 -4l2 7", name: "n", at: [6, 22] },
      { input: "cut.feed", shape: "M106 45h24m-5 -4l5 4l-5 4", name: "f", at: [116, 39] },
      { input: "part.length", shape: across(100, 75, 46), name: "l", at: [123, 87] },
      { input: "part.width", shape: down(152, 23, 44), name: "w", at: [160, 62] },
      { input: "cut.depth", shape: down(282, 65, 5), name: "a", at: [282, 58] },
      { input: "tool.nose", shape: "M254 63a7 7 0 0 0 14 0", name: "R", at: [261, 82] },
      { input: "head_tilt", shape: "M220 28V2M220 28L227 2", name: "τ", at: [240, 12] },
    ],
  };
}

/** The face from the front, the nose from above, and the edge in section. */
function turning(): Drawing {
  return {
    part: `${ellipse(40, 40, 32, 32)}M92 70q8 5 16 0q8 5 16 0q8 5 16 3a24 24 0 0 0 16 -13H184V86H92ZM204 60H240q0 14 14 14H292V86H204Z`,
    tool: "M116 22h36l4 28a22 24 0 0 1 -44 0ZM240 20H292V62L258 73.5A14 14 0 0 1 240 60Z",
    lines: `${ellipse(40, 40, 8, 8)}${ellipse(40, 40, 16, 16)}${ellipse(40, 40, 24, 24)}`,
    dimensions: [
      { input: "part.diameter", shape: across(8, 79, 64), name: "D", at: [81, 83] },
      {
        input: "cut.sp",
        shape: "M66 8a41 41 0 0 1 13 18m2 -6l-2 6l-5 -3",
        name: "n",
        at: [84, 14],
      },
      {
        input: "tool.nose",
        shape: "M134 50l-15 17M112 50a22 24 0 0 0 44 0",
        name: "R",
        at: [139, 48],
      },
      { input: "cut.feed", shape: across(100, 79, 16), name: "f", at: [124, 85] },
      { input: "cut.depth", shape: down(174, 60, 14), name: "a", at: [174, 53] },
      {
        input: "vibration",
        shape: "M134 3v16m-4 -12l4 -4l4 4m-8 8l4 4l4 -4",
        name: "A",
        at: [146, 15],
      },
      {
        input: "tool.edge",
        shape: "M254 60l-10 10M240 60a14 14 0 0 0 18 13.5",
        name: "r",
        at: [259, 58],
      },
      { input: "tool.rake", shape: "M240 60V24M240 60L233 24", name: "γ", at: [226, 30] },
      { input: "sharpness", shape: down(222, 60, 14), name: "t", at: [213, 72] },
    ],
  };
}

/** The cut from above, and one tooth from the side. */
function microMill(): Drawing {
  return {
    part: "M4 2H156V34H107A33 33 0 0 0 76 12H4ZM176 76q5 3 10 0q5 3 10 0H256q8 0 8 -8V50H292V86H176Z",
    tool: "M76 12q14 10 8 26q-6 14 6 24l-14 16q-14 -10 -8 -26q6 -14 -6 -24ZM214 6H264V68q0 8 -8 8L214 66Z",
    lines: `${ellipse(76, 45, 33, 33)}M214 40l50 -26M214 58l50 -26`,
    dimensions: [
      { input: "tool.diameter", shape: across(43, 85, 66), name: "D", at: [119, 88] },
      { input: "tool.flutes", shape: "M70 16l6 -4l4 6M82 74l-6 4l-4 -6", name: "z", at: [58, 66] },
      {
        input: "cut.spindle",
        shape: "M36 60a43 43 0 0 1 0 -30m-6 4l6 -4l2 7",
        name: "n",
        at: [24, 50],
      },
      { input: "cut.feed", shape: "M116 54h28m-5 -4l5 4l-5 4", name: "f", at: [130, 68] },
      { input: "cut.width", shape: down(146, 12, 22), name: "w", at: [136, 27] },
      {
        input: "tool.runout",
        shape: `${across(196, 14, 10)}M196 4v26M206 4v26`,
        name: "e",
        at: [187, 18],
      },
      { input: "cut.depth", shape: down(276, 50, 26), name: "a", at: [285, 67] },
      { input: "tool.corner", shape: "M256 68l6 6M264 68q0 8 -8 8", name: "r", at: [250, 66] },
      { input: "tool.dish", shape: "M214 76H256L214 66", name: "κ", at: [206, 72] },
      { input: "friction", shape: "M270 44V28m-4 5l4 -5l4 5", name: "μ", at: [281, 38] },
    ],
  };
}

export function drawingOf(process: string, isVertical: boolean): Drawing {
  if (process === "face_cut") return faceCut();
  if (process === "turning") return turning();
  if (process === "micro_mill") return microMill();
  return flyCut(isVertical);
}
