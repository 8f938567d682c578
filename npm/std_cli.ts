// @std/cli/parse-args over args-tokens. A CommonJS parser would add 30 ms to Deno's start, and node:util 12.
import { parseArgs as tokenize } from "args-tokens/parser";

export interface ParseOptions {
  string: string[];
  boolean: string[];
  collect: string[];
  alias: Record<string, string[]>;
  unknown(argument: string): unknown;
}

/** Takes flags alone, with each value after its `=`. */
export function parseArgs(args: readonly string[], options: ParseOptions): Record<string, unknown> {
  const parsed: Record<string, unknown> = Object.fromEntries([
    ...options.boolean.map((name) => [name, false]),
    ...options.collect.map((name) => [name, []]),
  ]);
  for (const token of tokenize([...args])) {
    if (token.name === undefined) continue;
    const name = Object.keys(options.alias).find((long) =>
      options.alias[long].includes(token.name!)
    ) ?? token.name;
    if (options.collect.includes(name)) (parsed[name] as unknown[]).push(token.value);
    else if (options.string.includes(name)) parsed[name] = token.value;
    else if (options.boolean.includes(name)) parsed[name] = true;
    else options.unknown(args[token.index]);
  }
  return parsed;
}
