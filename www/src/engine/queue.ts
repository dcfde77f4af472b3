import type { JobName, Reply, Request } from "./jobs";

export interface Task {
  job: JobName;
  args: unknown[];
  done: (reply: Reply) => void;
}

/**
 * Feeds a worker one task at a time. Each owner has one place in the queue, so a newer task
 * replaces its stale one and a moving slider never builds a backlog.
 */
export class Queue {
  private readonly waiting = new Map<object, Task>();
  private running: Task | undefined;
  private worker: Worker | undefined;

  constructor(private readonly spawn: () => Worker) {}

  submit(owner: object, task: Task): void {
    this.waiting.set(owner, task);
    this.next();
  }

  withdraw(owner: object): void {
    this.waiting.delete(owner);
  }

  private next(): void {
    const [first] = this.waiting;
    if (this.running || !first) return;
    const [owner, task] = first;
    this.waiting.delete(owner);
    this.running = task;
    this.worker ??= this.start();
    this.worker.postMessage({ job: task.job, args: task.args } satisfies Request);
  }

  private start(): Worker {
    const worker = this.spawn();
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.finish(data);
    worker.onerror = (): void =>
      this.finish({ problem: { field: "", message: "The calculation could not start." } });
    return worker;
  }

  private finish(reply: Reply): void {
    // A failure that no input explains may have left the worker's memory in any state.
    if ("problem" in reply && !reply.problem.field) {
      this.worker?.terminate();
      this.worker = undefined;
    }
    const task = this.running;
    this.running = undefined;
    this.next();
    task?.done(reply);
  }
}
