// Any codec over chunks, for the code above the engine.
import type { Alphabet } from "./alphabet.ts";
import type { ByteBuffer } from "./byte_buffer.ts";
import { concat } from "./concat.ts";
import { type Converter, NO_BYTES } from "./converter.ts";
import { traitsOf } from "./known_codecs.ts";
import { resolveLayout, resolveRules } from "./options.ts";
import type { Codec, DecodeOptions, EncodeOptions } from "./types.ts";
import { encodeUtf8, unitsToString } from "./utf8.ts";
import { grammarOf } from "./whole_codec.ts";
import { Decoder } from "./workspace/decoder.ts";
import { schemeOf } from "./workspace/define_codec.ts";
import { Encoder } from "./workspace/encoder.ts";
import { type Converted, decodeLines, encodeLines } from "./workspace/lines.ts";
import { LentOutput } from "./workspace/lent_output.ts";

export type { Converted };

/** Chunks are UTF-8, and end between characters. A `DecodeError`'s position counts bytes. */
export interface ChunkDecoder extends Converter {
  /** Goes on in another alphabet of the same family. */
  readAs?(alphabet: Alphabet): void;
}

/** Gathers the input of a codec that cannot stream. */
export function gathering(
  check: (size: number) => void,
  finish: (whole: Uint8Array) => Uint8Array,
): Converter {
  const pieces: Uint8Array[] = [];
  let size = 0;
  return {
    write(chunk) {
      size += chunk.length;
      check(size);
      pieces.push(new Uint8Array(chunk));
      return NO_BYTES;
    },
    end: () => finish(concat(pieces)),
  };
}

function lending(coder: Encoder | Decoder, output: LentOutput): Converter {
  const write = (chunk: Uint8Array, last: boolean): Uint8Array => {
    coder.write(chunk, last);
    return output.lend();
  };
  return { write: (chunk) => write(chunk, false), end: () => write(NO_BYTES, true) };
}

export function openEncoder(codec: Codec, options?: EncodeOptions): Converter {
  const grammar = grammarOf(codec);
  if (grammar) return grammar.openEncoder();
  const traits = traitsOf(codec);
  if (traits.checkWholeSize) {
    return gathering(traits.checkWholeSize, (bytes) => encodeUtf8(codec.encode(bytes, options)));
  }
  const output = new LentOutput();
  return lending(new Encoder(schemeOf(codec), resolveLayout(traits, options), output), output);
}

export function openDecoder(codec: Codec, options?: DecodeOptions): ChunkDecoder {
  const traits = traitsOf(codec);
  const grammar = grammarOf(codec);
  if (grammar) return grammar.openDecoder(resolveRules(traits, options).strict);
  const { checkWholeSize } = traits;
  if (checkWholeSize) {
    // At one symbol a line, each has a CRLF.
    const maxCharactersPerByte = 3 * Math.ceil(8 / Math.log2(traits.alphabet.symbols.length));
    return gathering(
      (size) => checkWholeSize(size / maxCharactersPerByte),
      // Their symbols are ASCII, so a character for each byte keeps the positions.
      (text) => codec.decode(unitsToString(text), options),
    );
  }
  const output = new LentOutput();
  const decoder = new Decoder(schemeOf(codec), resolveRules(traits, options), output);
  return { ...lending(decoder, output), readAs: (alphabet) => decoder.readAs(alphabet) };
}

/** Converts whole lines from the start of a text, each to a line, until it meets one that it cannot. */
export type LinesConverter = (text: Uint8Array, output: ByteBuffer) => Converted;

function linesConverter(
  convert: (text: Uint8Array, output: LentOutput) => Converted,
): LinesConverter {
  const lent = new LentOutput();
  return (text, output) => {
    const converted = convert(text, lent);
    output.add(lent.lend());
    return converted;
  };
}

/** Undefined for a codec that cannot stream. */
export function openLinesEncoder(
  codec: Codec,
  options?: EncodeOptions,
): LinesConverter | undefined {
  const traits = traitsOf(codec);
  if (traits.checkWholeSize) return undefined;
  const { padding } = resolveLayout(traits, options);
  return linesConverter((text, output) => encodeLines(schemeOf(codec), padding, text, output));
}

/** It takes only lines that an encoder could have written, with or without padding unless `strict`. */
export function openLinesDecoder(
  codec: Codec,
  options?: DecodeOptions,
): LinesConverter | undefined {
  const traits = traitsOf(codec);
  if (traits.checkWholeSize || traits.wrap) return undefined;
  const rules = resolveRules(traits, options);
  return linesConverter((text, output) => decodeLines(schemeOf(codec), rules, text, output));
}
