// Hands jobs to the worker, so that long ones do not hold the page up.
import type { Job } from "../job/job.ts";
import type { Answer, Change, Result, Slice, Task } from "./result.ts";

// Starting a worker takes longer than most jobs, so a job that is no longer wanted gets this long.
const GRACE_MS = 250;

interface Order {
  job: Job;
  change?: Change;
  /** Read where the job does not hold its own input. */
  file?: Blob;
  onProgress(share: number): void;
  resolve(result: Result): void;
}

export class WorkerClient {
  private address: string;
  private worker: Worker;
  private running?: Order;
  /** The one job whose result is wanted. It waits while another runs. */
  private wanted?: Order;
  private graceTimer?: ReturnType<typeof setTimeout>;

  constructor(source: string) {
    this.address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    this.worker = this.newWorker();
  }

  /** Cancels the job before it. A job that is cancelled never settles. */
  run(
    job: Job,
    file: Blob | undefined,
    onProgress: Order["onProgress"],
    change?: Change,
  ): Promise<Result> {
    this.cancel();
    return new Promise((resolve) => {
      this.wanted = { job, change, file, onProgress, resolve };
      if (!this.running) this.startWanted();
    });
  }

  cancel(): void {
    this.wanted = undefined;
    if (!this.running) return;
    this.graceTimer ??= setTimeout(() => {
      this.worker.onmessage = null;
      this.worker.terminate();
      this.worker = this.newWorker();
      this.startWanted();
    }, GRACE_MS);
  }

  private newWorker(): Worker {
    const worker = new Worker(this.address);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      if ("result" in data) this.finish(data.result);
      else this.sendSlice(worker, ...data.wants);
    };
    worker.onerror = ({ message = "the work could not be done" }) =>
      this.finish({ error: { message }, remarks: [], offers: [], rows: [] });
    return worker;
  }

  private async sendSlice(worker: Worker, start: number, end: number): Promise<void> {
    const order = this.running;
    if (!order?.file) return;
    if (order === this.wanted) order.onProgress(start / order.file.size);
    const slice: Slice = await order.file.slice(start, end).arrayBuffer().then(
      (bytes) => ({ bytes }),
      ({ message }: Error) => ({ failure: `the file cannot be read: ${message}` }),
    );
    worker.postMessage(slice, "bytes" in slice ? [slice.bytes] : []);
  }

  private finish(result: Result): void {
    if (this.running === this.wanted) {
      this.wanted?.resolve(result);
      this.wanted = undefined;
    }
    this.startWanted();
  }

  private startWanted(): void {
    clearTimeout(this.graceTimer);
    this.graceTimer = undefined;
    this.running = this.wanted;
    if (!this.running) return;
    const { job, change, file } = this.running;
    const task: Task = { job, change, fileSize: file?.size };
    this.worker.postMessage(task);
  }
}
