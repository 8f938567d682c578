// @std/assert over node:assert.
import strict from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass<Thrown extends Error> = abstract new (...args: any[]) => Thrown;

export function assert(value: unknown, message?: string): asserts value {
  strict.ok(value, message ?? "Expected a truthy value");
}

export function assertEquals<Value>(actual: Value, expected: Value, message?: string): void {
  try {
    strict.deepEqual(actual, expected);
  } catch (error) {
    // As in @std/assert, the message is added to the difference and does not replace it.
    strict.fail(`${message ?? ""}\n${(error as Error).message}`);
  }
}

export function assertMatch(actual: string, expected: RegExp, message?: string): void {
  strict.match(actual, expected, message);
}

export function assertStringIncludes(actual: string, expected: string, message?: string): void {
  strict.ok(
    actual.includes(expected),
    `Expected "${actual}" to contain "${expected}" ${message ?? ""}`,
  );
}

function checkError<Thrown extends Error>(
  error: unknown,
  type: ErrorClass<Thrown>,
  includes = "",
): Thrown {
  assert(error instanceof type, `Expected ${type.name}, got ${error}`);
  assertStringIncludes(error.message, includes);
  return error;
}

export function assertThrows<Thrown extends Error>(
  work: () => unknown,
  type: ErrorClass<Thrown>,
  includes?: string,
): Thrown {
  try {
    work();
  } catch (error) {
    return checkError(error, type, includes);
  }
  return strict.fail("Expected the function to throw");
}

export function assertRejects<Thrown extends Error>(
  work: () => PromiseLike<unknown>,
  type: ErrorClass<Thrown>,
  includes?: string,
): Promise<Thrown> {
  return Promise.resolve(work()).then(
    () => strict.fail("Expected the promise to reject"),
    (error) => checkError(error, type, includes),
  );
}
