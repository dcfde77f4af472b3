import type { ComponentChildren, JSX } from "preact";
import type { Topic } from "#engine";
import { Controls } from "../form/controls";
import { Groups, Screen, useReport } from "../screen/screen";
import { useHolds } from "../state/workbench";

const BASIS = "These figures follow from the exact shape of the part and the tool's path over it.";
const NO_PART =
  "Type the part's diameter to start with a flat. Under Part you can then give it a shape, or open a Zemax file.";
const RECTANGLE =
  "This job cuts a flat rectangle, whose size is under Program. Type a diameter to cut a round or curved part instead.";

interface Props {
  topic: Topic;
  inputs: ComponentChildren;
  /** Whether the inputs can themselves add a part. */
  addsPart?: boolean;
  children: ComponentChildren;
}

/** Frames a step that has nothing to show until the case has a part. */
export function PartScreen({ topic, inputs, addsPart, children }: Props): JSX.Element {
  const [report, hasPart, hasPath] = [useReport(topic), useHolds("part"), useHolds("path")];
  return (
    <Screen
      report={report}
      basis={hasPart ? BASIS : hasPath ? RECTANGLE : NO_PART}
      inputs={hasPart || addsPart ? inputs : <Controls paths={["part.diameter_mm"]} />}
    >
      {hasPart && children}
      <Groups report={report} />
    </Screen>
  );
}
