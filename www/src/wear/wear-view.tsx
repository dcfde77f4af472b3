import type { JSX } from "preact";
import { Steps } from "../screen/steps";
import { useWorkbench } from "../state/workbench";
import { FlankStep } from "./flank-step";
import { HistoryStep } from "./history-step";
import { PictureStep } from "./picture-step";
import { useOtherReadings } from "./readings";
import { RemedyStep } from "./remedy-step";
import { RidgesStep } from "./ridges-step";

const STEPS = [
  { value: "picture", label: "1 Image", Step: PictureStep },
  { value: "flank", label: "2 Flank", Step: FlankStep },
  { value: "ridges", label: "3 Ridges", Step: RidgesStep },
  { value: "remedy", label: "4 Remedy", Step: RemedyStep },
  { value: "history", label: "5 History", Step: HistoryStep },
] as const;
const FRESH = {
  label: "Fresh tool",
  question: "Take all wear and ridges out of this case? The history is kept.",
  paths: ["flank_wear", "fractures", "ridge_pitch_um", "tool.turn_deg"],
};

export function WearView(): JSX.Element {
  const { draft } = useWorkbench();
  const { setAside } = useOtherReadings();
  const isDamaged = draft.flank_wear || draft.fractures;
  return (
    <Steps
      steps={STEPS}
      removal={isDamaged ? { ...FRESH, onDone: () => setAside({}) } : undefined}
    />
  );
}
