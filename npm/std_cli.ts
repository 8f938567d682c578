// @std/cli/parse-args over Node's tokenizer.
import { parseArgs as tokenize } from "node:util";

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
  for (const token of tokenize({ args: [...args], strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    const name = Object.keys(options.alias).find((long) =>
      options.alias[long].includes(token.name)
    ) ?? token.name;
    if (options.collect.includes(name)) (parsed[name] as unknown[]).push(token.value);
    else if (options.string.includes(name)) parsed[name] = token.value;
    else if (options.boolean.includes(name)) parsed[name] = true;
    else options.unknown(args[token.index]);
  }
  return parsed;
}
