import { signal } from "@preact/signals";
import type { Workbench } from "./workbench";

/** The case of the lesson that is open, which the menu embeds in place of the user's own. */
export const lessonCase = signal<Pick<Workbench, "lastValid" | "process">>();
