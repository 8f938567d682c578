/** The flags that point Deno at the npm adapters, when the tests themselves run on them. */
export const DENO_FLAGS = Deno.env.get("BASEWISE_DENO_FLAGS")?.split("\n") ?? [];

/** Runs a module in a worker, with globals and prototypes of its own, and gives what it posts. */
export function inWorker<Result>(module: URL): Promise<Result> {
  const worker = new Worker(module, { type: "module" });
  return new Promise<Result>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message));
    };
  }).finally(() => worker.terminate());
}
