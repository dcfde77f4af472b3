import type { JSX } from "preact";
import type { Description } from "#engine";
import { CutView } from "../cut/cut-view";
import { NoseView } from "../edge/fit-screen";
import { HeadView } from "../face-cut/head-view";
import { hasEdgeShape } from "../form/edge-shape";
import { LearnView } from "../learn/learn-view";
import { MeasuredView } from "../measured/measured-view";
import { ToolView } from "../micro-mill/tool-view";
import { PartView } from "../part/part-view";
import { PlanView } from "../plan/plan-view";
import { SetupSheet } from "../sheet/setup-sheet";
import { TrialsView } from "../trials/trials-view";
import { SignalsView } from "../turning/signals-view";
import { WearView } from "../wear/wear-view";

export interface View {
  /** Links hold this value, so it must not change. */
  value: string;
  /** A view with an empty label has no tab, and is reached from the menu or from a button. */
  label: string;
  View: () => JSX.Element;
}

const PART = { value: "part", label: "Part", View: PartView };
const OWN_VIEWS: Record<string, View[]> = {
  fly_cut: [
    PART,
    { value: "wear", label: "Tool wear", View: WearView },
    { value: "strategy", label: "Strategy", View: PlanView },
  ],
  face_cut: [{ value: "head", label: "Head", View: HeadView }],
  turning: [PART, { value: "signals", label: "Edge & forces", View: SignalsView }],
  micro_mill: [{ value: "tool", label: "Tool", View: ToolView }],
};

export function viewsOf(process: Description): [View, ...View[]] {
  return [
    { value: "cut", label: "Cut", View: CutView },
    { value: "trials", label: "Trials", View: TrialsView },
    ...(OWN_VIEWS[process.key] ?? []),
    { value: "measured", label: "Measured", View: MeasuredView },
    { value: "learn", label: "Learn", View: LearnView },
    { value: "sheet", label: "", View: SetupSheet },
    ...(hasEdgeShape(process) ? [{ value: "nose", label: "", View: NoseView }] : []),
  ];
}
