// @std/cli/parse-args over minimist.
import minimist from "minimist";

export interface ParseOptions {
  string?: string[];
  boolean?: string[];
}

export function parseArgs(
  args: readonly string[],
  options?: ParseOptions,
): { _: (string | number)[]; [flag: string]: unknown } {
  return minimist([...args], options);
}
