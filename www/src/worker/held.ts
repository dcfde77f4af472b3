import { Slow } from "#engine";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

let slow: Slow | undefined;
const keys = new Map<string, string>();

export const bytesIn = (blob: Blob): Uint8Array =>
  new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));

/**
 * Gives the engine once it holds what `key` names. The engine has one place for each kind of thing,
 * and `load` fills it. A worker that was stopped has lost all that it held, and loads it again.
 */
export function holding(kind: string, key: unknown, load: (slow: Slow) => void): Slow {
  slow ??= new Slow();
  if (keys.get(kind) !== JSON.stringify(key)) {
    keys.delete(kind);
    load(slow);
    keys.set(kind, JSON.stringify(key));
  }
  return slow;
}

/** Lets go of an engine that an error has left in the middle of a call. The next job gets a new one. */
export function abandon(): void {
  slow = undefined;
  keys.clear();
}
