// Every way that a text can take through the reader must end in the same verdict.
import { assert, assertEquals } from "@std/assert";
import { base64, DecodeError, decodePasted } from "../../mod.ts";
import { Excerpt } from "../../src/text/excerpt.ts";
import { toRawText } from "../../src/text/raw_text.ts";
import { dropsFinalLineEnd, goesStraightToCodec } from "../../src/tree/families.ts";
import { readPasted } from "../../src/views/decode/pasted_text.ts";
import { HEAD_BYTES } from "../../src/views/decode/stream.ts";
import { Walk } from "../../src/views/decode/walker.ts";
import { utf8 } from "./bytes.ts";
import { type Options, read, requestOf, type Result, resultOf } from "./paste.ts";
import { Random } from "./random.ts";

const random = new Random(1);

// The warnings that one route alone gives, or alone lacks.
const OWN_WARNINGS: Record<string, RegExp> = {
  "as a line": /holds a line end|lacks its end/,
  "decodePasted": /charset other than UTF-8/,
};

/** What must agree: the bytes, and the reasons to doubt them; or that the text is refused. */
function verdictOf({ bytes, warnings, error }: Result, ignored: RegExp) {
  if (error !== undefined) return "refused";
  const reasons = warnings!.split("\n").map((line) => line.replace(/^line \d+: |; use .*/g, ""));
  return `${bytes} ${reasons.filter((line) => line && !ignored.test(line)).sort()}`;
}

function assertAgree(actual: Result, expected: Result, route: string, text: string) {
  const short = (value: unknown) =>
    JSON.stringify(value).replace(/(?:[\w+/]{60,}(?:\\[rn])*){2,}|\w{99,}/g, "…");
  const ignored = OWN_WARNINGS[route] ?? /^$/;
  assert(
    verdictOf(actual, ignored) === verdictOf(expected, ignored),
    `${route}: ${short(text).slice(-600)} gave ${short(actual)}, not ${short(expected)}`,
  );
}

/** A long text, streamed if it can be, against the walker on all of it. */
export function checkStreamed(text: string, name?: string, options?: Options) {
  const request = requestOf(name, options);
  const whole = resultOf(request, () => {
    const walk = new Walk(request);
    const content = (dropsFinalLineEnd(request) ? text.replace(/\r?\n$/, "") : text)
      .replace(goesStraightToCodec(request) ? "" : /^\ufeff/, "");
    return { bytes: walk.read(new Excerpt(content)), notes: walk.notes };
  });
  const streamed = read(random.cut(utf8(text), random.pick([999, 70_000, 1e6])), name, options);
  // The one limit: a notation or other text that first shows after streaming has begun is refused.
  const head = text.slice(0, HEAD_BYTES);
  const showsLate = streamed.error &&
    (/hex separators|hex prefixes/.test(whole.steps ?? "") && !/[^\da-f\s]/i.test(head) ||
      !!whole.steps?.endsWith("surrounding text") && !/[^\w+/\r\n]/.test(head));
  if (!showsLate) assertAgree(streamed, whole, "streamed", text);
  assertAgree(resultOf(request, () => readPasted(text, request)), streamed, "at hand", text);
  return streamed;
}

function checkGrown(text: string, expected: Result, name?: string, options?: Options) {
  if (!goesStraightToCodec(requestOf(name, options)) && text[0] !== "\ufeff") {
    const blank = "\n".repeat(HEAD_BYTES);
    for (const grown of [blank + text, text + blank]) {
      assertAgree(read([utf8(grown)], name, options), expected, "among blank lines", text);
    }
  }
  const grown = text.replace(/Zmln|cGx1|Pz4 |6f6b/, (group) => group.repeat(HEAD_BYTES / 4 + 9));
  if (grown !== text) checkStreamed(grown, name, options);
}

function checkAsLine(line: string, expected: Result, name?: string, options?: Options) {
  const request = requestOf(name, { ...options, lines: true });
  // Empty lines around it put it in the middle of a batch.
  const result = resultOf(request, () => {
    const { bytes, notes } = readPasted(`\n${line}\r\n\n`, request);
    return { bytes: bytes.subarray(1, -2), notes };
  });
  assertAgree(result, expected, "as a line", line);
}

function checkLibrary(text: string, expected: Result, name?: string, options?: Options) {
  let result: Result;
  try {
    const { bytes, warnings } = decodePasted(text, requestOf(name, options));
    result = { bytes: base64.encode(bytes), warnings: warnings.join("\n") };
  } catch (error) {
    if (!(error instanceof DecodeError || error instanceof RangeError)) throw error;
    // The library has no YAML parser, and cannot look for a name in compressed data.
    if (error.message.includes("may be YAML") || options?.field && text.includes("H4sI")) return;
    result = { error: error.message };
  }
  assertAgree(result, expected, "decodePasted", text);
  assert(
    !/ --?[a-z]+-?[a-z]{2}|basewise/.test(result.error ?? result.warnings!),
    "it names a flag",
  );
}

/** Reads a file whole, and checks that each other route agrees. */
export function readByEveryRoute(file: string | Uint8Array, name?: string, options?: Options) {
  const bytes = typeof file === "string" ? utf8(file) : file;
  const expected = read([bytes], name, options);
  for (const longest of [1, 7]) {
    assertEquals(read(random.cut(bytes, longest), name, options), expected);
  }
  const text = toRawText(bytes);
  // The other routes take a string, which has no file encoding and no stray bytes.
  if (text.includes("\0") || /[\udc80-\udcff]/u.test(text)) return expected;
  checkGrown(text, expected, name, options);
  const line = /^(.+)\r?\n?$/.exec(text)?.[1];
  if (line) checkAsLine(line, expected, name, options);
  if (!options?.strict && !options?.dataUrl) checkLibrary(text, expected, name, options);
  return expected;
}
