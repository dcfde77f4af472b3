import type { ComponentChildren, JSX } from "preact";
import type { Topic } from "#engine";
import { Controls } from "../form/controls";
import { Groups, Screen, useReport } from "../screen/screen";
import { useHolds } from "../state/workbench";

const BASIS = "These figures follow from the exact shape of the part and the tool's path over it.";

interface Props {
  topic: Topic;
  inputs: ComponentChildren;
  /** Whether the inputs can themselves add a part. */
  addsPart?: boolean;
  children: ComponentChildren;
}

/** Frames a step that has nothing to show until the case has a part. */
export function PartScreen({ topic, inputs, addsPart, children }: Props): JSX.Element {
  const [report, hasPart] = [useReport(topic), useHolds("part")];
  return (
    <Screen
      report={report}
      basis={BASIS}
      inputs={hasPart || addsPart ? inputs : <Controls paths={["part.diameter_mm"]} />}
    >
      {hasPart ? (
        children
      ) : (
        <p class="guide wide">
          Type the part's diameter to start with a flat. You can also open a Zemax file, under Part.
        </p>
      )}
      <Groups report={report} />
    </Screen>
  );
}
