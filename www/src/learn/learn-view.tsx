import type { JSX } from "preact";
import { CaseForm } from "../screen/case-form";
import { Screen, useReport } from "../screen/screen";
import type { StepList } from "../screen/steps";
import { useWorkbench } from "../state/workbench";
import { Animation } from "./animation";
import { LessonStep } from "./lesson-step";
import { LESSONS } from "./lessons";

function WatchStep(): JSX.Element {
  const { process } = useWorkbench();
  return (
    <div class="animation">
      <Screen report={useReport("cut")} basis={process.basis} inputs={<CaseForm />} unpinned>
        <Animation />
      </Screen>
    </div>
  );
}

export const LEARN_STEPS: StepList = [
  { value: "watch", label: "Watch the cut", Step: WatchStep },
  ...LESSONS.map((lesson, index) => ({
    value: lesson.value,
    label: `${index + 1} ${lesson.label}`,
    Step: (): JSX.Element => <LessonStep lesson={lesson} />,
  })),
];
