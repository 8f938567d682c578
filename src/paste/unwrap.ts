// Takes the wrappers off a whole text, one after another, and decodes what is left.
import { valueIn } from "../engine/alphabet.ts";
import { concat } from "../engine/concat.ts";
import { DecodeError, unexpected } from "../engine/decode_error.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import { checkDecodedSize } from "../engine/limits.ts";
import type { Codec } from "../engine/types.ts";
import { Excerpt } from "../formats/excerpt.ts";
import { adviceOnForeign, adviceOnSpaces } from "./advice.ts";
import { Body, isVerbatim } from "./body.ts";
import {
  type Context,
  type Findings,
  isBase64,
  MAX_HELD,
  type PasteOptions,
  type Wrapper,
} from "./context.ts";
import { LOST_PLUS } from "./pieces.ts";
import { isPlain, warnOfLookalikes } from "./plain.ts";
import { fromRawText, rawCodeAt, rawIndexOf } from "./raw_text.ts";
import { NAMED_WRAPPERS } from "./wrappers/named_values.ts";
import { WRAPPERS } from "./wrappers/table.ts";

// Each level reads the text once more.
const MAX_DEPTH = 16;

/** A body whose start has been streamed, which the first text to be decoded goes on with. */
export interface Resumption {
  body?: Body;
  /** The wrapper that the body stands in. */
  wrapper?: Wrapper;
}

export function tooLongToHold(): RangeError {
  return new RangeError(
    `the text is not plain, so it must be read whole, and is over the ${
      MAX_HELD >> 20
    } MiB allowed for that`,
  );
}

function decodeBody(source: Excerpt, context: Context, body: Body): Uint8Array {
  const bytes = fromRawText(source.text);
  const base = body.position;
  try {
    const { taken, bytes: start } = body.write(bytes);
    if (taken === bytes.length) return concat([new Uint8Array(start), body.end()]);
    const code = rawCodeAt(source.text, rawIndexOf(bytes, taken));
    const reason = `Invalid ${context.codec.name}: ${unexpected(code)}${
      adviceOnForeign(source.text, context)
    }`;
    throw new DecodeError("character", base + taken, reason);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    // A position in the part that was streamed is negative.
    const offset = error.position - base;
    if (offset < 0) throw new DecodeError(error.kind, offset, error.reason);
    const reason = error.reason === LOST_PLUS ? adviceOnSpaces(source.text) : error.reason;
    return source.fail(error.kind, rawIndexOf(bytes, offset), reason);
  }
}

/** The wrapper around a text, and the step that removes it. */
export function findWrapper(
  source: Excerpt,
  context: Context,
  wrappers: readonly Wrapper[] = WRAPPERS,
): [Wrapper, () => Uint8Array] | undefined {
  const trimmed = source.trim();
  for (const wrapper of wrappers) {
    const remove = wrapper.holds?.(context.codec) !== false &&
      wrapper.find(trimmed, context, source);
    if (remove) return [wrapper, remove];
  }
}

function checkDemands(source: Excerpt, { field, dataUrl, pem }: Context): void {
  if (field !== undefined) {
    source.fail("character", 0, "the text has no named values for --field to pick from");
  }
  if (dataUrl) source.fail("character", 0, "the text holds no data URL");
  if (pem !== undefined) source.fail("character", 0, "the text holds no PEM block");
}

function candidatesFor(
  text: string,
  context: Context,
  { body, wrapper }: Resumption,
): readonly Wrapper[] {
  if (body) return WRAPPERS.filter((candidate) => candidate.inPlace || candidate === wrapper);
  if (isVerbatim(context)) return context.field === undefined ? [] : NAMED_WRAPPERS;
  return context.field === undefined && isPlain(text, context.codec) ? [] : WRAPPERS;
}

function read(source: Excerpt, outer: Context, depth: number, resumption: Resumption): Uint8Array {
  const context: Context = {
    ...outer,
    read: (inner, changes) => read(inner, { ...outer, ...changes }, depth + 1, resumption),
  };
  const candidates = candidatesFor(source.text, context, resumption);
  if (candidates.length && source.text.length > MAX_HELD) throw tooLongToHold();
  const found = candidates.length ? findWrapper(source, context, candidates) : undefined;
  if (found) {
    const [{ name }, remove] = found;
    if (depth === MAX_DEPTH) {
      source.fail("character", 0, `the text is wrapped over ${MAX_DEPTH} times`);
    }
    if (name) context.findings.steps.add(name);
    return remove();
  }
  checkDemands(source, context);
  if (!candidates.length && !isVerbatim(context) && !context.standardOnly) {
    warnOfLookalikes(source.text.trim(), context);
  }
  const body = resumption.body ?? new Body(context);
  resumption.body = undefined;
  return decodeBody(source, context, body);
}

export function contextFor(codec: Codec, options: PasteOptions, findings: Findings): Context {
  const context: Context = {
    ...options,
    plusForSpace: options.plusForSpace && isBase64(codec),
    codec,
    findings,
    read: (inner, changes) => read(inner, { ...context, ...changes }, 1, {}),
  };
  return context;
}

/** Whether a text's first character is a byte-order mark, and not a symbol. */
export function dropsMark({ codec, strict }: Context): boolean {
  return !strict && valueIn(traitsOf(codec).alphabet.lenient, 0xfeff) < 0;
}

/** Whether a text's final line end must go, as the decoder would not skip it. */
export function dropsFinalLineEnd(context: Context): boolean {
  const { lenient } = traitsOf(context.codec).alphabet;
  return isVerbatim(context) && valueIn(lenient, 10) < 0 && valueIn(lenient, 13) < 0;
}

/** Positions in its errors are indices into `text`. */
export function unwrap(text: string, context: Context, resumption: Resumption = {}): Uint8Array {
  const start = text[0] === "\ufeff" && dropsMark(context) ? 1 : 0;
  const lineEnd = dropsFinalLineEnd(context) ? /\r?\n$|$/.exec(text.slice(-2))![0].length : 0;
  const bytes = read(new Excerpt(text).slice(start, text.length - lineEnd), context, 0, resumption);
  checkDecodedSize(bytes.length, context.maxBytes ?? Infinity);
  return bytes;
}
