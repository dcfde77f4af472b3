export type Progress = { progress: number };

let told = 0;

/** Called from a long job in the worker, far more often than the page needs. */
export function tell(progress: number): void {
  if (Math.abs(progress - told) < 0.01) return;
  told = progress;
  self.postMessage({ progress } satisfies Progress);
}
