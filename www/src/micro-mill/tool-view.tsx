import type { ComponentChildren, JSX } from "preact";
import type { Topic } from "#engine";
import { Controls, More } from "../form/controls";
import { FigurePanel } from "../plots/figure-panel";
import { Panel } from "../plots/panel";
import { useOrbit } from "../plots/use-orbit";
import { useCanvas, usePlot } from "../plots/use-plot";
import { Groups, Screen, useReport } from "../screen/screen";
import type { StepList } from "../screen/steps";
import { useHolds } from "../state/workbench";

const BASIS =
  "These figures come from a published model for carbide tools in copper. Your measured forces are scaled by the area of the chip.";
const within = (group: string, keys: string[]): string[] => keys.map((key) => `${group}.${key}`);
const EDGES = within("tool", [
  "minor_edge_radius_um",
  "major_edge_radius_um",
  "back_edge_radius_um",
  "helix_deg",
  "edge_angle_deg",
]);
const END = within("tool", ["diameter_mm", "flutes", "corner_radius_um", "edge_radius_um"]);
const FORCES = within("force", ["feed_n", "normal_n"]);
const TEST = within("friction_test", ["cutting_n", "thrust_n", "rake_deg"]);
const MEASURED_AT = within("force.measured_at", ["feed_um_rev", "depth_um", "width_um"]);
const MODAL = within("modal", ["mass_kg", "damping_n_s_m", "stiffness_n_m"]);

/**
 * Shows pictures that need more inputs than a cut does. While the case lacks those, it says what to
 * add.
 */
function Needing(props: {
  paths: string[];
  advice: string;
  children: ComponentChildren;
}): ComponentChildren {
  return useHolds(...props.paths) ? props.children : <p class="guide">{props.advice}</p>;
}

function Stack(): JSX.Element {
  return (
    <Needing paths={FORCES} advice="Add the feed and normal forces to see what Rz is made of.">
      <FigurePanel title="What Rz is made of" figures="stack" />
    </Needing>
  );
}

function ToolScreen(props: {
  topic: Topic;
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
  const [camera, touch] = useOrbit(-0.3, 0.6);
  const plot = usePlot(useCanvas(), { name: "edges" }, camera);
  const hasEdges = useHolds(...EDGES.slice(0, 3));
  const inputs = (
    <>
      <Controls paths={[...END, ...EDGES, "tool.tip_radius_um", "friction", ...FORCES]} />
      <More title="Friction from an orthogonal test" paths={TEST} />
    </>
  );
  return (
    <ToolScreen topic="tip" inputs={inputs}>
      <Panel
        title={hasEdges ? "The tip" : "The end"}
        plot={plot}
        tall
        touch={hasEdges ? touch : undefined}
      />
      <Stack />
    </ToolScreen>
  );
}

function DeflectionStep(): JSX.Element {
  const paths = [
    ...MODAL,
    ...FORCES,
    "force.dynamic_coefficient",
    "cut.spindle_rpm",
    "tool.runout_um",
  ];
  const inputs = (
    <>
      <Controls paths={paths} />
      <More title="The cut that gave the forces" paths={MEASURED_AT} />
    </>
  );
  return (
    <ToolScreen topic="deflection" inputs={inputs}>
      <Needing
        paths={[...FORCES, ...MODAL]}
        advice="Add both forces, and the modal mass, damping and stiffness, to see the deflection."
      >
        <FigurePanel title="Over time" figures="deflection" />
        <FigurePanel title="Against spindle speed" figures="response" />
      </Needing>
      <Stack />
    </ToolScreen>
  );
}

function ToolsStep(): JSX.Element {
  const inputs = (
    <>
      <p class="guide">
        This compares your tool with the four end mills of Shi's paper. You can open each of them as
        an example.
      </p>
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

export const END_MILL_STEPS: StepList = [
  { value: "tip", label: "Tip", Step: TipStep },
  { value: "deflection", label: "Deflection", Step: DeflectionStep },
  { value: "tools", label: "The paper's tools", Step: ToolsStep },
];
