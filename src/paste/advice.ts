// Advice must lead to the right bytes. The reader proposes remedies, and each is tried before it is
// offered.
import { base64 } from "../codecs/base64/presets.ts";
import { codecs } from "../codecs/registry.ts";
import { valueIn } from "../engine/alphabet.ts";
import { succeeds } from "../engine/decode_error.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Codec } from "../engine/types.ts";
import { Problem, type Remark, type Remedy } from "../formats/problem.ts";
import type { Notes } from "./notes.ts";
import { SPARE_BITS } from "./pieces.ts";
import type { Reading, Request } from "./request.ts";
import { SPACED } from "./shape.ts";

// A longer text is no phrase or pair of values.
const MAX_PHRASE = 0x10000;

/** Skipping characters is good advice only where they mean nothing, and what is left is whole. */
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

/** Whether spaces part base64 values that each end as an encoder ends, as in `cGVhcg cGx1bQ`. */
function isListOfValues(text: string): boolean {
  if (text.length > MAX_PHRASE) return false;
  if (/\S /.test(text) && isFinished(text.trim().replace(/ /g, "+"))) return false;
  const groups = text.trim().split(/\s+/);
  return groups.every(isFinished) && groups.slice(0, -1).some(({ length }) => length % 4);
}

/** Adds to a body's problem what only its whole text shows. */
export function withAdvice(problem: Problem, text: string, { codec, strict }: Reading): Problem {
  const { kind, position, remedies } = problem;
  if (remedies.some(({ plusForSpace }) => plusForSpace)) {
    if (isListOfValues(text)) return new Problem(kind, position, SPACED.reason, SPACED.remedies);
    // A word and a value are no one value, however they are joined.
    if (/(?:^|\s)-{0,2}[A-Z]?[a-z]{5,12}\s/.test(text.slice(0, 200))) problem.remedies = [];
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

/** Keeps the remedies that work. In strict mode, it says what the text would be read through. */
export function afterTrying(problem: Problem, request: Request, retry: Retry): Problem {
  problem.remedies = withTriedRemedies(problem, request, retry).remedies!;
  const lenient: Remedy = { strict: false };
  if (!request.strict || !works(lenient, request, retry)) return problem;
  let steps: string[] = [];
  succeeds(() => steps = [...retry(applied(request, lenient)).notes.steps]);
  const reason = problem.reason + (steps.length ? `; the text has ${steps.join(", ")}` : "");
  return Object.assign(new Problem(problem.kind, problem.position, reason, [lenient]), {
    place: problem.place,
  });
}
