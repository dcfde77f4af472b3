import type { JSX } from "preact";
import { useSelector } from "../basics/signals";
import { Removal, type StepList } from "../screen/steps";
import { useWorkbench } from "../state/workbench";
import { FlankStep } from "./flank-step";
import { HistoryStep } from "./history-step";
import { PictureStep } from "./picture-step";
import { useOtherReadings } from "./readings";
import { RemedyStep } from "./remedy-step";
import { RidgesStep } from "./ridges-step";

function Extra(): JSX.Element | false {
  const workbench = useWorkbench();
  const { setAside } = useOtherReadings();
  const isDamaged = useSelector(() =>
    Boolean(workbench.draft.flank_wear || workbench.draft.fractures),
  );
  return (
    isDamaged && (
      <Removal
        label="Fresh tool"
        question="Take all wear and ridges out of this job? The wear log is kept."
        paths={["flank_wear", "fractures", "ridge_pitch_um", "tool.turn_deg"]}
        onDone={() => setAside({})}
      />
    )
  );
}

export const WEAR_STEPS: StepList = [
  { value: "picture", label: "Chip image", Step: PictureStep, Extra },
  { value: "flank", label: "Flank wear", Step: FlankStep, Extra },
  { value: "ridges", label: "Ridges", Step: RidgesStep, Extra },
  { value: "remedy", label: "Remedy", Step: RemedyStep, Extra },
  { value: "history", label: "Wear log", Step: HistoryStep, Extra },
];
