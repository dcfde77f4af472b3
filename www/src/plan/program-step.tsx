import type { JSX } from "preact";
import { OwnProgram } from "../nc/own-program";
import { useHolds } from "../state/workbench";
import { PathStep } from "./path-step";

/** A program needs a tool path, so until there is one this step offers it. */
export function ProgramStep(): JSX.Element {
  return useHolds("path") ? <OwnProgram topic="plan" /> : <PathStep />;
}
