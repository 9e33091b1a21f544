// Where a solver runs: in a worker, or where none can start, on the page's own thread, a slice at a time.

import type { FromWorker, ToWorker } from "./messages.js";

/** Set once a worker has failed to start, as it does under a security policy without `blob:`. */
export let workersBlocked = false;
let workerUrl: string | undefined;

export class Thread {
  receive = (_: FromWorker): void => {};
  private worker: Worker | undefined;
  private deliver: ((message: ToWorker) => void) | undefined;
  /** What has been sent to a solver that has not yet answered. It goes again if the worker turns out to be blocked. */
  private unheard: ToWorker[] | undefined = [];

  constructor(readonly module: WebAssembly.Module) {
    try {
      this.startWorker();
    } catch {
      void this.startHere();
    }
    this.send({ module });
  }

  send(message: ToWorker): void {
    this.unheard?.push(message);
    this.deliver?.(message);
  }

  stop(): void {
    this.worker?.terminate();
    this.receive = () => {};
  }

  private startWorker(): void {
    // A build for servers has no worker's source.
    if (workersBlocked || !WORKER_SOURCE) throw new Error("no worker");
    // A Blob works from another origin, in a sandbox and from disk, where a worker's own URL would not.
    workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    const worker = new Worker(workerUrl, { name: "downhill" });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.hear(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.hear({ type: "crash", message: event.message });
    };
    this.worker = worker;
    this.deliver = (message) => {
      try {
        worker.postMessage(message);
      } catch (cause) {
        this.hear({ type: "crash", message: (cause as Error).message });
      }
    };
  }

  private hear(message: FromWorker): void {
    if (!this.worker) return;
    if (message.type === "crash" && this.unheard) {
      void this.startHere();
      return;
    }
    this.unheard = undefined;
    this.receive(message);
  }

  private async startHere(): Promise<void> {
    workersBlocked = true;
    this.worker?.terminate();
    this.worker = this.deliver = undefined;
    try {
      const { hostSolver, nextTurn } = await import("./host.js");
      // Neither side runs inside the other's call, and each request has a turn of its own.
      const take = hostSolver((message) => queueMicrotask(() => this.receive(message)));
      this.deliver = (message) => nextTurn(() => take(message));
      this.unheard?.forEach(this.deliver);
      this.unheard = undefined;
    } catch (cause) {
      this.receive({ type: "crash", message: (cause as Error).message });
    }
  }
}
