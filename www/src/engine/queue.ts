import { batch } from "@preact/signals";
import type { FigureRequest, Topic } from "#engine";
import type { Reply } from "../basics/problem";
import { FIRST_TOPICS, isFirstPlot } from "../worker/first-screen";
import type { JobName, Request } from "../worker/jobs";
import type { Progress } from "../worker/progress";
import workerUrl from "../worker/worker?worker&url";
import { assetUrl, wasm } from "./assets";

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
 * Feeds a worker one batch at a time. Each owner has one place in the queue, so a newer task
 * replaces its stale one and a moving slider never builds a backlog.
 */
class Queue {
  private readonly waiting = new Map<object, Task>();
  private running: [object, Task][] = [];
  private worker: Worker | undefined;

  /** The results of one batch are painted together, which costs far less than one by one. */
  constructor(
    private readonly part: "core" | "whole",
    private readonly batchSize: number,
  ) {}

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
    if (this.running[0]?.[0] !== owner || this.running.length > 1) return;
    this.stop();
    this.running = [];
    this.next();
  }

  private next(): void {
    const isIdle = (): boolean => this.running.length === 0 && this.waiting.size > 0;
    if (!isIdle()) return;
    // This runs after the present render, so the other components have added their tasks to the
    // batch by then.
    const send = (module: WebAssembly.Module): void => {
      if (!isIdle()) return;
      const jobs = this.take().map(([, { job, args }]) => ({ job, args }));
      this.worker ??= this.start(module);
      this.worker.postMessage({ jobs } satisfies Request);
    };
    wasm(this.part)
      .then(send)
      .catch(() => {
        if (isIdle()) this.take();
        this.fail();
      });
  }

  private take(): [object, Task][] {
    this.running = [...this.waiting].slice(0, this.batchSize);
    for (const [owner] of this.running) this.waiting.delete(owner);
    return this.running;
  }

  private start(module: WebAssembly.Module): Worker {
    const worker = new Worker(assetUrl(workerUrl));
    worker.postMessage({ module } satisfies Request);
    worker.onmessage = ({ data }: MessageEvent<Reply[] | Progress>): void =>
      "progress" in data ? this.running[0]?.[1].onProgress?.(data.progress) : this.finish(data);
    worker.onerror = (): void => this.fail();
    return worker;
  }

  private stop(): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
  }

  private fail(): void {
    this.finish(this.running.map(() => ({ problem: { field: "", message: NO_START } })));
  }

  /**
   * A worker may answer a batch in pieces, so `replies` belong to the first tasks that are still
   * running.
   */
  private finish(replies: Reply[]): void {
    const finished = this.running.splice(0, replies.length);
    // A failure that no input explains may have left the worker's memory in any state.
    if (replies.some((reply) => "problem" in reply && !reply.problem.field)) {
      this.stop();
      for (const [owner, task] of this.running.splice(0)) {
        if (!this.waiting.has(owner)) this.waiting.set(owner, task);
      }
    }
    this.next();
    batch(() => {
      for (const [k, [, task]] of finished.entries()) task.done(replies[k] as Reply);
    });
    answered();
  }
}

const answers = new Queue("core", Infinity);
const live = new Queue("core", Infinity);
const later = new Queue("whole", Infinity);
const slow = new Queue("whole", 1);

/** The answer never waits for a picture, and no picture waits for a file or a search. */
export function queueOf(job: JobName, [, asked, beside]: unknown[] = []): Queue {
  if (job === "report") return FIRST_TOPICS.includes(asked as Topic) ? answers : later;
  if (job === "paint") return isFirstPlot(asked as FigureRequest, beside) ? live : later;
  return job === "compare" ? later : slow;
}
