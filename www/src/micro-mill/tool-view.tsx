import type { ComponentChildren, JSX } from "preact";
import { Controls, More } from "../form/controls";
import { FigurePanel } from "../plots/figure-panel";
import { Panel } from "../plots/panel";
import { useCanvas, usePlot } from "../plots/use-plot";
import { useTurning } from "../plots/use-turning";
import { Groups, Screen, useReport } from "../views/screen";
import { Steps } from "../views/steps";

const BASIS =
  "Shi's model, fitted to carbide in copper. The forces are as measured, and do not follow the cut.";
const within = (group: string, keys: string[]): string[] => keys.map((key) => `${group}.${key}`);
const EDGES = within("tool", [
  "minor_edge_radius_um",
  "major_edge_radius_um",
  "back_edge_radius_um",
  "helix_deg",
  "edge_angle_deg",
  "tip_radius_um",
]);
const TEST = within("friction_test", ["cutting_n", "thrust_n", "rake_deg"]);
const MODAL = within("modal", ["mass_kg", "damping_n_s_m", "stiffness_n_m"]);

function ToolScreen(props: {
  topic: string;
  inputs: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  const report = useReport(props.topic);
  return (
    <Screen report={report} basis={BASIS} inputs={props.inputs}>
      {props.children}
      <Groups report={report} />
    </Screen>
  );
}

function TipStep(): JSX.Element {
  const [camera, touch] = useTurning(0.35, 0.55);
  const plot = usePlot(useCanvas(), { name: "edges" }, camera);
  const inputs = (
    <>
      <Controls paths={[...EDGES, "friction", "force.feed_n", "force.normal_n"]} />
      <More title="Friction from an orthogonal test" paths={TEST} />
    </>
  );
  return (
    <ToolScreen topic="tip" inputs={inputs}>
      <Panel title="The three edges" plot={plot} touch={touch} />
      <FigurePanel title="What Rz is made of" figures="stack" />
    </ToolScreen>
  );
}

function DeflectionStep(): JSX.Element {
  const paths = [
    ...MODAL,
    "force.normal_n",
    "force.dynamic_coefficient",
    "cut.spindle_rpm",
    "tool.runout_um",
  ];
  return (
    <ToolScreen topic="deflection" inputs={<Controls paths={paths} />}>
      <FigurePanel title="Over time" figures="deflection" />
      <FigurePanel title="Against spindle speed" figures="response" />
      <FigurePanel title="What Rz is made of" figures="stack" />
    </ToolScreen>
  );
}

function ToolsStep(): JSX.Element {
  const inputs = (
    <>
      <p class="guide">The paper's four end mills, beside this case. Each is also an example.</p>
      <Controls
        paths={["tool.runout_um", "tool.helix_deg", "tool.edge_angle_deg", "tool.tip_radius_um"]}
      />
    </>
  );
  return (
    <ToolScreen topic="tools" inputs={inputs}>
      <FigurePanel title="Rz of each tool" figures="tools" wide />
    </ToolScreen>
  );
}

const STEPS = [
  { value: "tip", label: "Tip", Step: TipStep },
  { value: "deflection", label: "Deflection", Step: DeflectionStep },
  { value: "tools", label: "Tools A–D", Step: ToolsStep },
] as const;

export function ToolView(): JSX.Element {
  return <Steps steps={STEPS} />;
}
