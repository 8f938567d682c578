import { assert, assertEquals, assertMatch } from "@std/assert";
import { fromHex, fromUtf8, toHex, utf8 } from "./bytes.ts";
import type { Case } from "./cases.ts";

const fromPython = (pattern: string) => pattern.replace("\\A", "^").replace("\\Z", "$");
const withFlags = (pattern: string) =>
  new RegExp(fromPython(pattern.replace(/^\(\?\w+\)/, "")), /^\(\?(\w+)\)/.exec(pattern)?.[1]);
const blind = (pattern: string) => new RegExp(fromPython(pattern), "i");

export function stdinOf({ stdin, stdinHex }: Case) {
  return stdin === undefined ? fromHex(stdinHex ?? "") : utf8(stdin);
}

/** Throws unless a run of the command line gave what its case asks for. */
export function checkCase(
  { stdout, stdoutHex, stdoutMatches, stderrMatches, stderrLacks, orRefusal, exit }: Case,
  { code, bytes, stderr }: { code: number; bytes: Uint8Array; stderr: string },
) {
  assertMatch(stderr, /^(basewise: .*\n)*$/);
  if (orRefusal && code === 1) return assertMatch(stderr, blind(orRefusal));
  assertEquals(code, exit, stderr);
  if (stdout !== undefined) assertEquals(fromUtf8(bytes), stdout);
  if (stdoutHex !== undefined) assertEquals(toHex(bytes), stdoutHex);
  if (stdoutMatches) assertMatch(fromUtf8(bytes), withFlags(stdoutMatches));
  if (stderrMatches) assertMatch(stderr, blind(stderrMatches));
  if (stderrLacks) assert(!blind(stderrLacks).test(stderr), stderr);
}
