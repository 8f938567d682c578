// The public face of a scheme.
import { OUTPUT, WINDOW } from "./workspace/layout.ts";
import { memory, readText } from "./workspace/memory.ts";
import { checkCount, checkString, isUint8Array, wrongType } from "./arguments.ts";
import { bytesToString, resolveCharset, toBytes } from "./charset.ts";
import { concat } from "./concat.ts";
import { DecodeError } from "./decode_error.ts";
import { Decoder, resolveRules, type Rules } from "./decoder.ts";
import { type Emit, type Layout, lineEndsLength, openEncoder, resolveLayout } from "./encoder.ts";
import type { Scheme } from "./scheme.ts";
import type { Codec, DecodeOptions, EncodeOptions } from "./types.ts";

// V8's limit, the lowest of the engines', so that all of them agree.
const MAX_STRING_LENGTH = 0x1fffffe8;

const schemes = /* @__PURE__ */ new WeakMap<Codec, Scheme>();

export function schemeOf(codec: Codec): Scheme {
  const scheme = schemes.get(codec);
  if (!scheme) throw wrongType("The codec", "a preset or a result of createCodec");
  return scheme;
}

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) {
    throw new RangeError("The result is too long for a string; use EncodeStream or DecodeStream");
  }
}

function encodeToString(scheme: Scheme, bytes: Uint8Array, layout: Layout): string {
  // No layout makes a string of 4 MiB too long, and small calls should not pay for the sum.
  if (bytes.length > 0x400000) {
    const symbols = (scheme.minSymbols ?? scheme.maxSymbols)(bytes.length, layout.padding);
    checkStringLength(symbols + lineEndsLength(symbols, layout));
  }
  const short = !layout.wrap && scheme.shortcut?.encode?.(bytes, layout.padding);
  if (short) return short;
  let text = "";
  openEncoder(scheme, layout, (end) => {
    const piece = readText(OUTPUT, end, scheme.alphabet.width === 1);
    checkStringLength(text.length + piece.length);
    text += piece;
  })(bytes, true);
  return text;
}

function runDecoder(scheme: Scheme, text: string | Uint8Array, rules: Rules, emit: Emit): void {
  const decoder = new Decoder(scheme, rules, emit);
  decoder.write(text);
  decoder.end();
}

function decodeToBytes(scheme: Scheme, text: string, rules: Rules): Uint8Array<ArrayBuffer> {
  const bytes = !rules.strict && text.length <= rules.maxBytes && scheme.shortcut?.decode(text);
  if (bytes) return bytes;
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  runDecoder(scheme, text, rules, (end) => pieces.push(memory.slice(OUTPUT, end)));
  return pieces.length === 1 ? pieces[0] : concat(pieces);
}

/** Where the group that holds a decoded byte starts in a valid text. */
function positionOfByte(scheme: Scheme, text: string, rules: Rules, offset: number): number {
  const decoder = new Decoder(scheme, rules, () => {});
  for (const character of text) {
    if (decoder.size > offset) break;
    decoder.put(character.codePointAt(0)!, character.length);
  }
  return decoder.groupStart;
}

/** Runs `produce`, copying what it emits into `output`. */
function fill<Input extends string | Uint8Array>(
  input: Input,
  output: Uint8Array,
  produce: (input: Input, emit: Emit) => void,
): number {
  if (!isUint8Array(output)) throw wrongType("output", "a Uint8Array");
  // A long input is read in windows, and output in the same buffer could overtake them.
  const overlaps = input.length > WINDOW && (input as Uint8Array).buffer === output.buffer;
  let written = 0;
  produce(overlaps ? new Uint8Array(input as Uint8Array) as Input : input, (end) => {
    if (written + end - OUTPUT > output.length) throw new RangeError("The output is too short");
    output.set(memory.subarray(OUTPUT, end), written);
    written += end - OUTPUT;
  });
  return written;
}

export function defineCodec(scheme: Scheme): Codec {
  const defaultLayout = resolveLayout(scheme);
  const defaultRules = resolveRules(scheme);
  const layoutOf = (options?: EncodeOptions) =>
    options === undefined ? defaultLayout : resolveLayout(scheme, options);
  const rulesOf = (options?: DecodeOptions) =>
    options === undefined ? defaultRules : resolveRules(scheme, options);

  const codec: Codec = {
    name: scheme.name,
    encode: (data, options) =>
      encodeToString(scheme, toBytes(data, options?.charset), layoutOf(options)),
    decode: (text, options) => decodeToBytes(scheme, checkString(text), rulesOf(options)),
    decodeText(text, options) {
      const charset = resolveCharset(options?.charset);
      const bytes = codec.decode(text, options);
      checkStringLength(charset.includes("16") ? bytes.length / 2 : bytes.length);
      const result = bytesToString(bytes, charset);
      if (typeof result === "string") return result;
      const position = positionOfByte(scheme, text, rulesOf(options), result);
      throw new DecodeError("charset", position, `The decoded bytes are not ${charset} text`);
    },
    isValid(value, options) {
      const rules = rulesOf(options);
      try {
        runDecoder(scheme, checkString(value), rules, () => {});
        return true;
      } catch {
        return false;
      }
    },
    encodedLength(byteLength, options) {
      const layout = layoutOf(options);
      const symbols = scheme.maxSymbols(checkCount(byteLength, "length"), layout.padding);
      return symbols * scheme.alphabet.width + lineEndsLength(symbols, layout);
    },
    maxDecodedLength: (textLength) => scheme.maxBytes(checkCount(textLength, "length")),
    encodeInto(data, output, options) {
      const layout = layoutOf(options);
      return fill(
        toBytes(data, options?.charset),
        output,
        (bytes, emit) => openEncoder(scheme, layout, emit)(bytes, true),
      );
    },
    decodeInto(text, output, options) {
      const rules = rulesOf(options);
      return fill(
        isUint8Array(text) ? text : checkString(text),
        output,
        (input, emit) => runDecoder(scheme, input, rules, emit),
      );
    },
  };
  schemes.set(codec, scheme);
  return Object.freeze(codec);
}
