import type { JSX } from "preact";
import { Segments } from "../form/segments";
import { useKept } from "../state/kept";
import { useWorkbench } from "../state/workbench";
import { FlankStep } from "./flank-step";
import { HistoryStep } from "./history-step";
import { PictureStep } from "./picture-step";
import { RemedyStep } from "./remedy-step";
import { RidgesStep } from "./ridges-step";

const STEPS = [
  { value: "picture", label: "1 Image", Step: PictureStep },
  { value: "flank", label: "2 Flank", Step: FlankStep },
  { value: "ridges", label: "3 Ridges", Step: RidgesStep },
  { value: "remedy", label: "4 Remedy", Step: RemedyStep },
  { value: "history", label: "5 History", Step: HistoryStep },
] as const;
const DAMAGE = ["flank_wear", "fractures", "ridge_pitch_um", "tool.turn_deg"];

export function WearView(): JSX.Element {
  const { draft, edit } = useWorkbench();
  const [step, setStep] = useKept<(typeof STEPS)[number]["value"]>("wear step", "picture");
  const { Step } = STEPS.find(({ value }) => value === step) ?? STEPS[0];
  const clear = (): void => {
    if (confirm("Take all wear and ridges out of this case? The history is kept.")) {
      edit(DAMAGE.map((path) => ({ path, value: undefined })));
    }
  };
  return (
    <>
      <nav class="steps" aria-label="Steps">
        <Segments label="Step of the evaluation" options={STEPS} value={step} onChange={setStep} />
        {(draft.flank_wear || draft.fractures) && (
          <button type="button" onClick={clear}>
            Fresh tool
          </button>
        )}
      </nav>
      <Step />
    </>
  );
}
