import gcode from "gcode-toolpath";

const Toolpath = gcode.default ?? gcode;

/** The moves in mm, as an outside interpreter reads them. */
export function interpret(text, rampMs = 0) {
  const moves = [];
  let rate;
  const toolpath = new Toolpath({
    addLine: (modal, from, to) => moves.push({ ...modal, from, to }),
  });
  // It knows G70 and G71 only under their ISO names, and keeps no feed rate.
  for (const line of text.replace("G71 ", "G21 ").replace("G70 ", "G20 ").split("\n")) {
    const before = moves.length;
    toolpath.loadFromStringSync(line);
    rate = /^G01.* F(\S+)/.exec(line)?.[1] ?? rate;
    if (moves.length === before || !line.startsWith("G01")) continue;
    const move = moves.at(-1);
    const length = Math.hypot(...["x", "y", "z"].map((axis) => move.to[axis] - move.from[axis]));
    move.seconds = (60 * length) / (rate * (move.units === "G20" ? 25.4 : 1)) + rampMs / 2000;
  }
  return moves;
}
