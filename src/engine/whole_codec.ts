// A codec made of two functions on whole inputs. They run outside the workspace, so they may call
// other codecs, and a caller's own code.
import { defineAlphabet, FOREIGN } from "./alphabet.ts";
import { checkCount, checkOutput, checkString, isUint8Array, unlessIndex } from "./arguments.ts";
import { bytesToString, resolveCharset, toBytes } from "./charset.ts";
import { convert, type Converter } from "./converter.ts";
import { DecodeError, succeeds } from "./decode_error.ts";
import { registerCodec, traitsOf } from "./known_codecs.ts";
import { checkDecodedSize, checkRoom } from "./limits.ts";
import { type Layout, lineEndsLength, resolveLayout, resolveRules } from "./options.ts";
import type { Traits } from "./traits.ts";
import type { ByteSource, Charset, Codec, DecodeOptions, EncodeOptions } from "./types.ts";
import { decodeUtf8, encodeUtf8 } from "./utf8.ts";

/** A second reading of a text that decodes, and the settings that give it. */
export interface Doubt {
  reason: string;
  remedies: { type?: string; lines?: true }[];
}

export type OnDoubt = (doubt: Doubt) => void;

/** A codec whose text has brackets and separators, and so is more than a run of symbols. */
export interface Grammar {
  name: string;
  symbols: string;
  maxSymbols(byteLength: number): number;
  /** Whether a text starts as a value does, and so is no document. */
  starts(text: string): boolean;
  /** Set where a document's array of numbers is one value. */
  readsArrays?: boolean;
  openEncoder(): Converter;
  /** It takes UTF-8 in whole characters, and refuses the first that is not ASCII. */
  openDecoder(strict: boolean, onDoubt?: OnDoubt): Converter;
}

export interface WholeScheme extends Traits {
  checkWholeSize(byteLength: number): void;
  grammar?: Grammar;
  maxSymbols(byteLength: number): number;
  encode(bytes: Uint8Array, layout: Layout): string;
  decode(text: string, strict: boolean): Uint8Array<ArrayBuffer>;
}

function fill(output: Uint8Array, bytes: Uint8Array): number {
  checkRoom(bytes.length, checkOutput(output).length);
  output.set(bytes);
  return bytes.length;
}

export function defineWholeCodec(scheme: WholeScheme): Codec {
  const decode = (
    text: string,
    options?: DecodeOptions,
    array?: unknown,
  ): Uint8Array<ArrayBuffer> => {
    const { strict, maxBytes } = resolveRules(scheme, unlessIndex(options, array));
    const bytes = scheme.decode(checkString(text), strict);
    checkDecodedSize(bytes.length, maxBytes);
    return bytes;
  };
  const codec: Codec = {
    name: scheme.name,
    encode: (data: ByteSource | string, options?: EncodeOptions, array?: unknown) =>
      scheme.encode(
        toBytes(data, options?.charset),
        resolveLayout(scheme, unlessIndex(options, array)),
      ),
    decode,
    decodeText(text: string, options?: DecodeOptions & { charset?: Charset }, array?: unknown) {
      const charset = resolveCharset(options?.charset);
      const result = bytesToString(decode(text, options, array), charset);
      if (result !== undefined) return result;
      throw new DecodeError("charset", 0, `The decoded bytes are not ${charset} text`);
    },
    isValid(value: unknown, options?: DecodeOptions, array?: unknown) {
      const rules = resolveRules(scheme, unlessIndex(options, array));
      return typeof value === "string" && succeeds(() => decode(value, rules));
    },
    encodedLength(byteLength: number, options?: EncodeOptions, array?: unknown) {
      const symbols = scheme.maxSymbols(checkCount(byteLength, "length"));
      return symbols + lineEndsLength(symbols, resolveLayout(scheme, unlessIndex(options, array)));
    },
    maxDecodedLength: (textLength) => checkCount(textLength, "length"),
    encodeInto: (data, output, options) => fill(output, encodeUtf8(codec.encode(data, options))),
    decodeInto: (text, output, options) =>
      fill(output, decode(isUint8Array(text) ? decodeUtf8(text) : text, options)),
  };
  return registerCodec(codec, () => scheme);
}

export function defineGrammarCodec(grammar: Grammar): Codec {
  return defineWholeCodec({
    name: grammar.name,
    // A line end has a meaning, so the text cannot be wrapped at any column.
    alphabet: defineAlphabet(grammar.symbols, undefined, { "\n\r": FOREIGN }),
    groupBytes: 1,
    grammar,
    // Its converters refuse what is too long.
    checkWholeSize() {},
    maxSymbols: grammar.maxSymbols,
    encode: (bytes) => decodeUtf8(convert(bytes, grammar.openEncoder())),
    decode: (text, strict) => convert(encodeUtf8(text), grammar.openDecoder(strict)),
  });
}

export function grammarOf(codec: Codec): Grammar | undefined {
  return (traitsOf(codec) as Partial<WholeScheme>).grammar;
}
