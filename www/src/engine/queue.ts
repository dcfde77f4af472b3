import { assetUrl, wasm } from "./assets";
import type { JobName, Reply, Request } from "./jobs";
import type { Progress } from "./progress";
import workerUrl from "./worker?worker&url";

export interface Task {
  job: JobName;
  args: unknown[];
  done: (reply: Reply) => void;
  onProgress?: (progress: number) => void;
}

const NO_START = "The calculation could not start. Check the connection, and reload the page.";

let answered: () => void;
export const firstAnswer = new Promise<void>((resolve) => {
  answered = resolve;
});

/**
 * Feeds a worker one task at a time. Each owner has one place in the queue, so a newer task
 * replaces its stale one and a moving slider never builds a backlog.
 */
class Queue {
  private readonly waiting = new Map<object, Task>();
  private running: [object, Task] | undefined;
  private worker: Worker | undefined;

  constructor(private readonly part: "core" | "whole") {}

  submit(owner: object, task: Task): void {
    this.waiting.set(owner, task);
    this.next();
  }

  withdraw(owner: object): void {
    this.waiting.delete(owner);
  }

  /** Stops the owner's task even if it has started. */
  cancel(owner: object): void {
    this.withdraw(owner);
    if (this.running?.[0] !== owner) return;
    this.stop();
    this.running = undefined;
    this.next();
  }

  private next(): void {
    const [first] = this.waiting;
    if (this.running || !first) return;
    const [owner, { job, args }] = first;
    this.waiting.delete(owner);
    this.running = first;
    const send = (module: WebAssembly.Module): void => {
      if (this.running !== first) return;
      this.worker ??= this.start(module);
      this.worker.postMessage({ job, args } satisfies Request);
    };
    wasm(this.part)
      .then(send)
      .catch(() => this.running === first && this.fail());
  }

  private start(module: WebAssembly.Module): Worker {
    const worker = new Worker(assetUrl(workerUrl));
    worker.postMessage({ module } satisfies Request);
    worker.onmessage = ({ data }: MessageEvent<Reply | Progress>): void =>
      "progress" in data ? this.running?.[1].onProgress?.(data.progress) : this.finish(data);
    worker.onerror = (): void => this.fail();
    return worker;
  }

  private stop(): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
  }

  private fail(): void {
    this.finish({ problem: { field: "", message: NO_START } });
  }

  private finish(reply: Reply): void {
    // A failure that no input explains may have left the worker's memory in any state.
    if ("problem" in reply && !reply.problem.field) this.stop();
    const task = this.running?.[1];
    this.running = undefined;
    this.next();
    task?.done(reply);
    answered();
  }
}

const live = new Queue("core");
const slow = new Queue("whole");

/** Files and searches have a worker of their own, so that the pictures stay live. */
export function queueOf(job: JobName): Queue {
  return ["report", "figure", "compare"].includes(job) ? live : slow;
}
