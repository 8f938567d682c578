// Checks the remedies that the reader proposes. The text is read again with each remedy, and only
// those that work are offered to the user.
import { base64 } from "../../codecs/base64/presets.ts";
import { codecs } from "../../codecs/registry.ts";
import { valueIn } from "../../engine/alphabet.ts";
import { succeeds } from "../../engine/decode_error.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { Problem, type Remark, type Remedy } from "../../text/problem.ts";
import { isBase64 } from "../../tree/families.ts";
import type { Notes } from "../../tree/notes.ts";
import { SPARE_BITS } from "../../tree/body/pieces.ts";
import type { ReadOptions, Request } from "../../tree/request.ts";
import { SPACED } from "../../tree/body/shape.ts";

// A longer text is not checked for being a space-separated list of values.
const MAX_LIST_LENGTH = 0x10000;

/**
 * Whether `ignoreGarbage` is safe to suggest: the foreign characters are meaningless, and the
 * symbols make whole groups. A line of just `*` is not noise: in a dump it means repeated lines.
 */
function hasOnlyNoise(text: string, codec: Codec): boolean {
  const { alphabet: { lenient, padding }, groupSymbols = 1 } = traitsOf(codec);
  let symbols = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    if (code === padding || valueIn(lenient, code) >= 0) symbols++;
    else if (!"*!~^\t\n\r".includes(character)) return false;
  }
  return symbols % groupSymbols === 0 && !/^\*\r?$/m.test(text);
}

/** Whether an encoder could have written the text, in either alphabet. */
function isFinished(text: string): boolean {
  const symbols = text.replace(/[\s=]/g, "").replace(/[-_]/g, "/");
  return base64.isValid(symbols, { strict: true, padding: false });
}

/** Whether the text is several complete base64 values with spaces between, as `cGVhcg cGx1bQ`. */
function isListOfValues(text: string): boolean {
  if (text.length > MAX_LIST_LENGTH) return false;
  if (/\S /.test(text) && isFinished(text.trim().replace(/ /g, "+"))) return false;
  const groups = text.trim().split(/\s+/);
  return groups.every(isFinished) && groups.slice(0, -1).some(({ length }) => length % 4);
}

/** Corrects the remedies of a `Body`'s problem from the whole text, which a `Body` never sees. */
export function withAdvice(
  problem: Problem,
  text: string,
  { codec, strict }: ReadOptions,
): Problem {
  const { kind, position, remedies } = problem;
  if (remedies.some(({ plusForSpace }) => plusForSpace)) {
    // Skipping the dots would hide that characters are missing.
    if (/\.\.\.|…/.test(text)) {
      return new Problem(
        kind,
        position,
        "the text has spaces, and dots that may stand for a missing part",
      );
    }
    if (isListOfValues(text)) return new Problem(kind, position, SPACED.reason, SPACED.remedies);
    // The text has a plain word in it, as in `password cGVhcg`, so no way of joining it is right.
    if (/(?:^|\s)-{0,2}[A-Z]?[a-z]{5,12}\s/.test(text.slice(0, 200))) problem.remedies = [];
  }
  // Some programs pad with dots, commas or tildes, which need no escape in a URL.
  const [, symbols, marks] = /^([\w+/-]+)(\.{1,2}|,{1,2}|~{1,2})$/.exec(text.trim()) ?? [];
  if (
    marks && isBase64(codec) && (symbols.length + marks.length) % 4 === 0 && isFinished(symbols)
  ) {
    const reason = `${problem.reason}, which may stand for padding`;
    return new Problem(kind, position, reason, [{ ignoreGarbage: true }]);
  }
  if (kind === "character" && !strict && hasOnlyNoise(text, codec)) {
    problem.remedies = [{ ignoreGarbage: true }];
  }
  return problem;
}

/** Reads the text again under other settings. */
export type Retry = (request: Request) => { notes: Notes };

function applied(request: Request, { type, ...others }: Remedy): Request {
  return { ...request, ...others, codec: type === undefined ? request.codec : codecs.get(type)! };
}

/** Whether a remedy changes something, and leads to sound bytes or to a choice of values. */
function works(remedy: Remedy, request: Request, retry: Retry): boolean {
  // A codec that only the front ends have is proposed just for a text that has its exact form.
  if (remedy.type !== undefined && !codecs.has(remedy.type)) return true;
  const changed = applied(request, remedy);
  const keys = Object.keys(changed) as (keyof Request)[];
  if (keys.every((key) => changed[key] === request[key])) return false;
  try {
    return !retry(changed).notes.doubts.has(SPARE_BITS.reason);
  } catch (error) {
    if (!(error instanceof Problem || error instanceof RangeError)) throw error;
    return error instanceof Problem && error.kind === "ambiguous" && !!error.values &&
      !error.remedies.length;
  }
}

export function withTriedRemedies(doubt: Remark, request: Request, retry: Retry): Remark {
  return { ...doubt, remedies: doubt.remedies?.filter((remedy) => works(remedy, request, retry)) };
}

/**
 * Drops the remedies that do not work. If a strict request would succeed without `strict`, that
 * becomes the only remedy, and the reason lists the wrappers that would be removed.
 */
export function afterTrying(problem: Problem, request: Request, retry: Retry): Problem {
  problem.remedies = withTriedRemedies(problem, request, retry).remedies!;
  const lenient: Remedy = { strict: false };
  if (!request.strict || !works(lenient, request, retry)) return problem;
  let steps: string[] = [];
  succeeds(() => steps = Array.from(retry(applied(request, lenient)).notes.steps));
  const reason = problem.reason + (steps.length ? `; the text has ${steps.join(", ")}` : "");
  return Object.assign(new Problem(problem.kind, problem.position, reason, [lenient]), {
    place: problem.place,
  });
}
