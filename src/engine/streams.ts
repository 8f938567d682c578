import { isUint8Array, wrongType } from "./arguments.ts";
import { type CanonicalCharset, resolveCharset, stringToBytes } from "./charset.ts";
import { requireHost } from "./host_types.ts";
import { traitsOf } from "./known_codecs.ts";
import { resolveLayout, resolveRules } from "./options.ts";
import type { Codec, DecodeOptions, EncodeOptions } from "./types.ts";
import { isHighSurrogate, WholeCharacters } from "./whole_characters.ts";
import { Decoder } from "./workspace/decoder.ts";
import { schemeOf } from "./workspace/define_codec.ts";
import { Encoder } from "./workspace/encoder.ts";
import { PieceOutput } from "./workspace/outputs.ts";
import type { Scheme } from "./workspace/scheme.ts";

type ByteTransformer = Transformer<Uint8Array | string, Uint8Array<ArrayBuffer>>;

/**
 * An instance of the class that is a real TransformStream, as Bun's `pipeline` never ends on an
 * object that only has its two ends. `extends` would keep the classes in every bundle, and would
 * fail to load on a host that has no TransformStream.
 */
function constructStream<Stream extends object>(
  type: { prototype: Stream },
  subclass: { prototype: Stream },
  transformer: ByteTransformer,
): Stream {
  Object.setPrototypeOf(type.prototype, TransformStream.prototype);
  const stream = new TransformStream(transformer);
  // As own properties, the two ends are kept by `{ ...stream }`.
  Object.defineProperties(stream, {
    writable: { value: stream.writable, enumerable: true },
    readable: { value: stream.readable, enumerable: true },
  });
  return Object.setPrototypeOf(stream, subclass.prototype);
}

function streamableScheme(codec: Codec, options?: EncodeOptions & DecodeOptions): Scheme {
  const { name, checkWholeSize } = traitsOf(codec);
  if (checkWholeSize) {
    throw new TypeError(`${name} cannot stream: it needs the whole input at once`);
  }
  return schemeOf(codec, options);
}

/** `write` gets whole characters. Byte chunks are text in `byteCharset`; latin1 stands for data. */
function transformerOf(
  byteCharset: CanonicalCharset,
  write: (chunk: string | Uint8Array, last: boolean) => void,
  output: PieceOutput,
): ByteTransformer {
  const bytes = new WholeCharacters(byteCharset);
  let highSurrogate = "";
  const releaseBytes = (): void => {
    const rest = bytes.end();
    if (rest.length) write(rest, false);
  };
  const releaseText = (): void => {
    if (highSurrogate) write(highSurrogate, false);
    highSurrogate = "";
  };
  const writeText = (chunk: string): void => {
    releaseBytes();
    const text = highSurrogate + chunk;
    highSurrogate = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : "";
    write(text.slice(0, text.length - highSurrogate.length), false);
  };
  // `enqueue` may run the reader's code at once, so it comes only when a chunk is done with.
  return {
    transform(chunk, controller) {
      if (typeof chunk !== "string" && !isUint8Array(chunk)) {
        throw wrongType("A chunk", "a Uint8Array or a string");
      }
      if (!chunk.length) return;
      if (typeof chunk === "string") writeText(chunk);
      else {
        releaseText();
        write(bytes.write(chunk), false);
      }
      for (const piece of output.drain()) controller.enqueue(piece);
    },
    flush(controller) {
      releaseBytes();
      write(highSurrogate, true);
      for (const piece of output.drain()) controller.enqueue(piece);
    },
  };
}

/**
 * A `TransformStream` that encodes in constant memory. It takes chunks of bytes or strings, and
 * gives the encoded text as chunks of UTF-8.
 *
 * @example
 * ```ts
 * import { base64, EncodeStream } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const encoded = new Blob(["plum"]).stream().pipeThrough(new EncodeStream(base64));
 * assertEquals(await new Response(encoded).text(), "cGx1bQ==");
 * ```
 */
export class EncodeStream {
  /** Takes the input. */
  declare readonly writable: WritableStream<Uint8Array | string>;
  /** Gives the output. */
  declare readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;

  /**
   * Throws a `TypeError` for a codec that needs its whole input at once: `base36`, `base62`, the
   * base58 codecs, and any from `createRadixCodec` or `createBase58check`.
   */
  constructor(codec: Codec, options?: EncodeOptions) {
    requireHost("TransformStream", "EncodeStream");
    const scheme = streamableScheme(codec, options);
    const output = new PieceOutput();
    const encoder = new Encoder(scheme, resolveLayout(scheme, options), output);
    const charset = resolveCharset(options?.charset);
    let offset = 0;
    const transformer = transformerOf("latin1", (chunk, last) => {
      encoder.write(
        typeof chunk === "string" ? stringToBytes(chunk, charset, offset) : chunk,
        last,
      );
      offset += chunk.length;
    }, output);
    return constructStream(EncodeStream, new.target, transformer);
  }
}

/**
 * A `TransformStream` that decodes in constant memory. It takes encoded text, as strings or chunks
 * of UTF-8, and gives chunks of bytes. Invalid text errors the stream with a `DecodeError`.
 *
 * @example
 * ```ts
 * import { base64, DecodeStream } from "@basewise/codec";
 * import { assertEquals } from "@std/assert";
 *
 * const decoded = new Blob(["cGx1\nbQ=="]).stream().pipeThrough(new DecodeStream(base64));
 * assertEquals(await new Response(decoded).text(), "plum");
 * ```
 */
export class DecodeStream {
  /** Takes the input. */
  declare readonly writable: WritableStream<Uint8Array | string>;
  /** Gives the output. */
  declare readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;

  /**
   * Throws a `TypeError` for a codec that needs its whole input at once: `base36`, `base62`, the
   * base58 codecs, and any from `createRadixCodec` or `createBase58check`.
   */
  constructor(codec: Codec, options?: DecodeOptions) {
    requireHost("TransformStream", "DecodeStream");
    const scheme = streamableScheme(codec, options);
    const output = new PieceOutput();
    const decoder = new Decoder(scheme, resolveRules(scheme, options), output);
    const transformer = transformerOf("utf-8", (chunk, last) => decoder.write(chunk, last), output);
    return constructStream(DecodeStream, new.target, transformer);
  }
}
