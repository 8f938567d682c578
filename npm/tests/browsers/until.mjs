import { setTimeout as pause } from "node:timers/promises";
import { inspect, isDeepStrictEqual } from "node:util";

/** Every limit in these tests, which only turns a hang into a failure. */
export const PATIENCE_MS = 120_000;

/** Waits until `read` gives something other than `unwanted`, and gives that. */
export function untilNot(read, unwanted) {
  return poll(read, (value) => !isDeepStrictEqual(value, unwanted), "a change");
}

/** Waits until `read` gives `wanted`, or a text that matches it. */
export function until(read, wanted) {
  const fits = (value) =>
    wanted instanceof RegExp ? wanted.test(value) : isDeepStrictEqual(value, wanted);
  return poll(read, fits, inspect(wanted));
}

async function poll(read, fits, description) {
  for (const started = Date.now();; await pause(25)) {
    const value = await read();
    if (fits(value)) return value;
    if (Date.now() - started > PATIENCE_MS) {
      throw new Error(`Gave up waiting for ${description}, with ${inspect(value)}`);
    }
  }
}
