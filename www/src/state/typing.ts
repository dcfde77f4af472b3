/** Keeps track of the fields whose text was refused, since such text never reaches the case. */

import { signal } from "@preact/signals";

/** Holds, for each such field, the function that puts its confirmed value back. */
export const refusedTexts = signal<(() => void)[]>([]);

/** Notes a refused text until the returned function is called. */
export function noteRefusedText(takeBack: () => void): () => void {
  refusedTexts.value = [...refusedTexts.peek(), takeBack];
  return () => {
    refusedTexts.value = refusedTexts.peek().filter((other) => other !== takeBack);
  };
}
