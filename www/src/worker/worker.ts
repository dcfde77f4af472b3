import { initSync } from "#engine";
import { attempt, type Reply } from "../basics/problem";
import { jobs, type Request } from "./jobs";

/** Results wait this long at most for the rest of their batch. */
const PATIENCE_MS = 40;

function send(replies: Reply[]): void {
  const transfer = replies.flatMap((reply): Transferable[] => {
    const value = "value" in reply ? Object(reply.value) : {};
    if (value instanceof Uint8Array) return [value.buffer];
    return value.bitmap ? [value.bitmap, value.bytes.buffer] : [];
  });
  self.postMessage(replies, { transfer });
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  if ("module" in data) {
    initSync({ module: data.module });
    return;
  }
  let [replies, since] = [[] as Reply[], performance.now()];
  for (const [k, { job, args }] of data.jobs.entries()) {
    replies.push(attempt(() => (jobs[job] as (...args: unknown[]) => unknown)(...args)));
    if (k + 1 < data.jobs.length && performance.now() < since + PATIENCE_MS) continue;
    send(replies);
    [replies, since] = [[], performance.now()];
  }
};
