import { initSync } from "#cusplab";
import { attempt, jobs, type Request } from "./jobs";

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  if ("module" in data) {
    initSync({ module: data.module });
    return;
  }
  const job = jobs[data.job] as (...args: unknown[]) => unknown;
  const reply = attempt(() => job(...data.args));
  const bytes = "value" in reply && reply.value instanceof Uint8Array ? reply.value : undefined;
  self.postMessage(reply, { transfer: bytes ? [bytes.buffer] : [] });
};
