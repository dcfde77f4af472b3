export type Progress = { progress: number };

let told = 0;

/**
 * Reports a long job's progress to the page. Jobs call this far more often than the page needs, so
 * small steps are dropped.
 */
export function tell(progress: number): void {
  if (Math.abs(progress - told) < 0.01) return;
  told = progress;
  self.postMessage({ progress } satisfies Progress);
}
