// Hands jobs to the worker, so that long ones do not hold the page up.
import type { Answer, Result, Task } from "./result.ts";

export class WorkerClient {
  private address: string;
  private worker: Worker;
  private isBusy = false;

  constructor(source: string) {
    this.address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    this.worker = new Worker(this.address);
  }

  /** A job that is cancelled never settles. */
  run(task: Task, onProgress: (share: number) => void): Promise<Result> {
    this.cancel();
    this.isBusy = true;
    return new Promise((resolve) => {
      const finish = (result: Result): void => {
        this.isBusy = false;
        resolve(result);
      };
      this.worker.onmessage = ({ data }: MessageEvent<Answer>) =>
        "result" in data ? finish(data.result) : onProgress(data.progress);
      this.worker.onerror = ({ message = "the work could not be done" }) =>
        finish({ error: { message }, remarks: [], offers: [], rows: [] });
      this.worker.postMessage(task);
    });
  }

  cancel(): void {
    if (!this.isBusy) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = new Worker(this.address);
    this.isBusy = false;
  }
}
