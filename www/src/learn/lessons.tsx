import type { JSX } from "preact";
import type { ReadoutKey, Topic } from "#engine";
import type { Change, Document } from "../basics/document";
import { ChipPanel } from "../plots/chip-panel";
import { CurvePanel } from "../plots/curve-panel";
import { FigurePanel } from "../plots/figure-panel";
import { SurfacePanels } from "../plots/surface-panels";
import { Animation } from "./animation";

export interface Lesson {
  /** Links hold this value as their step, so it must not change. */
  value: string;
  label: string;
  title: string;
  start: Document;
  scene: string;
  question: string;
  guesses: string[];
  /** This is the index of the right guess. The page's tests check it against the model. */
  right: number;
  change: Change[];
  /** The report that holds the watched result. */
  topic: Topic;
  /** The result that the question is about. `keyAfter` is given if the change puts another in its place. */
  watched: { name: string; key: ReadoutKey; keyAfter?: ReadoutKey };
  why: string;
  /** Suggests what the user could try next with the controls. */
  next: string;
  controls: string[];
  /** A curve would give the answer away, so it waits for the prediction. */
  Pictures: (props: { isAnswered: boolean }) => JSX.Element;
}

const ZHANG: Document = {
  process: "fly_cut",
  tool: { nose_radius_mm: 0.631, swing_radius_mm: 28.35, rake_deg: -2.5, clearance_deg: 15 },
  cut: { strategy: "horizontal", spindle_rpm: 4500, feed_mm_min: 200, step_um: 25, depth_um: 30 },
};

/** The best cut of Yu and others, which measured 29 nm. */
const YU = {
  tool: { nose_radius_mm: 3.91, edge_radius_um: 1.84 },
  cut: { spindle_rpm: 1910, diameter_mm: 10, feed_mm_min: 46, depth_um: 2 },
};

export const LESSONS: Lesson[] = [
  {
    value: "feed",
    label: "Feed",
    title: "Feed and roughness",
    start: {
      process: "turning",
      tool: { nose_radius_mm: 0.5 },
      cut: { spindle_rpm: 2000, feed_um_rev: 10, depth_um: 5 },
    },
    scene:
      "A round nose turns a face. Each revolution leaves a groove, and cusps stand between the grooves.",
    question: "You double the feed. What happens to Sa?",
    guesses: ["It doubles", "It grows four times", "It grows eight times"],
    right: 1,
    change: [{ path: "cut.feed_um_rev", value: 20 }],
    topic: "cut",
    watched: { name: "Sa", key: "ideal_sa" },
    why: "Near its tip the nose rises as x²/2R. A cusp stands at x = f/2, so it is f²/8R high: twice as far out, on a slope twice as steep.",
    next: "Find the nose radius that wins the first finish back.",
    controls: ["cut.feed_um_rev", "tool.nose_radius_mm"],
    Pictures: ({ isAnswered }) => (
      <>
        <SurfacePanels />
        {isAnswered && <CurvePanel />}
        <FigurePanel title="Chip" figures="section" />
      </>
    ),
  },
  {
    value: "chip",
    label: "Chip",
    title: "Depth and the chip",
    start: ZHANG,
    scene:
      "The edge enters at the bottom of its mark and swings up to the uncut surface. Play the cut to see it.",
    question: "You cut a third as deep. What happens to the thickest part of the chip?",
    guesses: ["It falls to a third", "It keeps more than half", "It does not change"],
    right: 1,
    change: [{ path: "cut.depth_um", value: 10 }],
    topic: "cut",
    watched: { name: "Thickest chip", key: "thickest_chip" },
    why: "The chip is not the depth of cut. It is the sliver between this swing and the last, one feed behind. Its thickness is about the feed times the slope of the swing, and depth adds slope only slowly.",
    next: "Halve the feed, then the step. Which thins the chip more?",
    controls: ["cut.depth_um", "cut.feed_mm_min", "cut.step_um"],
    Pictures: () => (
      <>
        <Animation firstZoom={0.8} />
        <ChipPanel />
        <FigurePanel title="Thickness" figures="thickness" />
      </>
    ),
  },
  {
    value: "shift",
    label: "Shift",
    title: "Shifting the passes",
    start: {
      process: "fly_cut",
      tool: { nose_radius_mm: 1.8, swing_radius_mm: 27.07 },
      cut: { strategy: "vertical", spindle_rpm: 2000, feed_mm_min: 300, step_um: 40, depth_um: 5 },
    },
    scene:
      "In this vertical fly cut the marks of all passes line up, and leave tall ridges between them.",
    question:
      "Each pass now trails the last by 28\u00a0% of a feed. Nothing else changes. What happens to Sa?",
    guesses: ["It stays the same", "It falls by about 28 %", "It falls to under a tenth"],
    right: 2,
    change: [{ path: "shift_ratio", value: 0.28 }],
    topic: "cut",
    watched: { name: "Sa", key: "ideal_sa" },
    why: "The swing is so wide that each mark reaches over several passes. Shifted, the marks of the next passes land on the ridges and cut them down. It costs no time, but the machine must hold its timing.",
    next: "Why is a half not the best shift?",
    controls: ["shift_ratio", "cut.step_um"],
    Pictures: ({ isAnswered }) => (
      <>
        {isAnswered && (
          <FigurePanel title="Roughness against shift" figures="shift" wide tappable />
        )}
        <SurfacePanels />
      </>
    ),
  },
  {
    value: "wear",
    label: "Wear",
    title: "The chip of a worn tool",
    start: { ...ZHANG, flank_wear: { land_width_um: 0.2 } },
    scene:
      "A fly-cut chip thins to nothing at both ends. A worn edge cannot cut what is thinner than a critical thickness.",
    question:
      "The wear land grows to three and a half times its width. What happens to the end of the chip where the tool leaves?",
    guesses: ["It gets wider", "It stays as it is", "It gets narrower"],
    right: 0,
    change: [{ path: "flank_wear.land_width_um", value: 0.7 }],
    topic: "flank",
    watched: { name: "Exit width", key: "exit_width" },
    why: "The chip now breaks off where it is thicker, and there it is wider too. So widths of tens of microns, easy to see in an SEM, tell a land of under a micron without stopping the machine.",
    next: "Cut shallower, until no chip forms at all.",
    controls: ["flank_wear.land_width_um", "cut.depth_um"],
    Pictures: () => (
      <>
        <ChipPanel firstCamera="top" />
        <FigurePanel title="Thickness" figures="thickness" />
      </>
    ),
  },
  {
    value: "blunt",
    label: "Edge",
    title: "A rounded edge at a fine feed",
    start: {
      process: "turning",
      tool: { nose_radius_mm: 3.91, edge_radius_um: 1.84 },
      cut: { spindle_rpm: 1910, feed_mm_min: 46, depth_um: 2 },
    },
    scene:
      "This carbide edge is rounded to 1.84 µm, which is more than its chip is thick. It only just shears.",
    question: "You halve the feed, for a finer finish. What does the edge do?",
    guesses: ["It ploughs, and no longer shears", "It shears more easily", "It cuts as before"],
    right: 0,
    change: [{ path: "cut.feed_mm_min", value: 23 }],
    topic: "cut",
    watched: { name: "Relative sharpness", key: "relative_sharpness" },
    why: "A thinner chip meets only the underside of the rounding, whose rake is steeply negative. The material is pushed down and aside. Geometry promises a better finish, and the real one gets worse.",
    next: "How sharp must the edge be to shear at this feed?",
    controls: ["cut.feed_mm_min", "tool.edge_radius_um"],
    Pictures: ({ isAnswered }) => (
      <>
        {isAnswered && <CurvePanel />}
        <FigurePanel title="Chip" figures="section" />
        <FigurePanel title="Effective rake" figures="rake" />
      </>
    ),
  },
  {
    value: "runout",
    label: "Run-out",
    title: "Run-out in micro-milling",
    start: {
      process: "micro_mill",
      tool: {
        diameter_mm: 0.35,
        flutes: 2,
        runout_um: 0,
        helix_deg: 15,
        edge_angle_deg: 45,
        tip_radius_um: 3,
      },
      cut: { spindle_rpm: 15000, feed_mm_min: 90, depth_um: 100, width_um: 75 },
      friction: 0.29,
      force: { feed_n: 2.93, normal_n: 2.89 },
    },
    scene:
      "A two-flute end mill of 0.35 mm runs true, at a feed of 3 µm a tooth. Both teeth share the work.",
    question: "The holder runs out by 4 µm, about 1 % of the diameter. What do the teeth do?",
    guesses: ["They share it almost evenly", "One takes a third more", "One does all the cutting"],
    right: 2,
    change: [{ path: "tool.runout_um", value: 4 }],
    topic: "cut",
    watched: { name: "Teeth that cut", key: "teeth_that_cut" },
    why: "Run-out counts against the feed per tooth, not the diameter. One tooth stands out further than the tool advances, so the other finds nothing left. The first takes a double chip.",
    next: "How fast must you feed before both teeth cut again?",
    controls: ["tool.runout_um", "cut.feed_mm_min"],
    Pictures: () => (
      <>
        <FigurePanel title="Chip of each tooth" figures="teeth" />
        <FigurePanel title="Paths of the teeth" figures="paths" />
        <Animation firstZoom={0.62} />
      </>
    ),
  },
  {
    value: "real",
    label: "Real parts",
    title: "The ideal and the real part",
    start: { process: "turning", ...YU },
    scene:
      "A carbide tool turns nickel-phosphorus at the best feed of a published study. The pictures show the marks that its nose should leave, and nothing else.",
    question: "The part is cut and measured. How does its roughness compare with this ideal?",
    guesses: [
      "It is about the same",
      "It is about twice as rough",
      "It is about six times as rough",
    ],
    right: 2,
    change: [{ path: "trials", value: [{ ...YU, sa_nm: 29 }] }],
    topic: "cut",
    watched: { name: "Sa", key: "ideal_sa", keyAfter: "expected_finish" },
    why: "The nose's marks are only one part of a real finish. The edge's own roughness, ploughing, the material's grains and vibration add a floor that no finer feed takes away. So a verdict needs measured cuts.",
    next: "Lower the feed. The ideal falls towards nothing: does the expected finish?",
    controls: ["cut.feed_mm_min"],
    Pictures: ({ isAnswered }) => (
      <>
        {isAnswered && <CurvePanel wide />}
        <SurfacePanels />
      </>
    ),
  },
];
