import type { JSX } from "preact";
import { EdgeStep } from "../edge/fit-screen";
import { Steps } from "../screen/steps";
import { ForcesStep } from "./forces-step";
import { SpectrumStep } from "./spectrum-step";

const STEPS = [
  { value: "edge", label: "Edge radius", Step: EdgeStep },
  { value: "forces", label: "Forces", Step: ForcesStep },
  { value: "spectrum", label: "Profile spectrum", Step: SpectrumStep },
] as const;

export function SignalsView(): JSX.Element {
  return <Steps steps={STEPS} />;
}
