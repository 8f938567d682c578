import { OUTPUT } from "./workspace/layout.ts";
import { memory } from "./workspace/memory.ts";
import { isUint8Array, wrongType } from "./arguments.ts";
import { resolveCharset, stringToBytes } from "./charset.ts";
import { schemeOf } from "./codec.ts";
import { Decoder, resolveRules } from "./decoder.ts";
import { type Emit, openEncoder, resolveLayout } from "./encoder.ts";
import type { Scheme } from "./scheme.ts";
import type { Codec, DecodeOptions, EncodeOptions } from "./types.ts";
import { WholeCharacters } from "./whole_characters.ts";

// Like the platform's TextEncoderStream, the classes hold a TransformStream and do not extend it,
// which would keep them in every bundle.

function streamableScheme(codec: Codec): Scheme {
  const scheme = schemeOf(codec);
  if (scheme.whole) {
    throw new TypeError(`${scheme.name} cannot stream: it needs the whole input at once`);
  }
  return scheme;
}

interface Stage {
  write(chunk: string | Uint8Array): void;
  end(): void;
}

function transformStream(
  bytesAreText: boolean,
  open: (emit: Emit) => Stage,
): TransformStream<Uint8Array | string, Uint8Array<ArrayBuffer>> {
  let output: TransformStreamDefaultController<Uint8Array<ArrayBuffer>>;
  const stage = open((end) => output.enqueue(memory.slice(OUTPUT, end)));
  const input = new WholeCharacters(bytesAreText, stage.write);
  return new TransformStream({
    start(controller) {
      output = controller;
    },
    transform(chunk) {
      if (typeof chunk !== "string" && !isUint8Array(chunk)) {
        throw wrongType("A chunk", "a Uint8Array or a string");
      }
      input.write(chunk);
    },
    flush() {
      input.end();
      stage.end();
    },
  });
}

/**
 * Encodes chunks of bytes or text to chunks of UTF-8, in constant memory.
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
  readonly writable: WritableStream<Uint8Array | string>;
  /** Gives the output. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;

  /** Takes any codec but `base58`, which needs its whole input. */
  constructor(codec: Codec, options?: EncodeOptions) {
    const stream = transformStream(false, (emit) => {
      const scheme = streamableScheme(codec);
      const encode = openEncoder(scheme, resolveLayout(scheme, options), emit);
      const charset = resolveCharset(options?.charset);
      let offset = 0;
      return {
        write(chunk) {
          encode(
            typeof chunk === "string" ? stringToBytes(chunk, charset, offset) : chunk,
            false,
          );
          offset += chunk.length;
        },
        end: () => encode(new Uint8Array(0), true),
      };
    });
    this.writable = stream.writable;
    this.readable = stream.readable;
  }
}

/**
 * Decodes chunks of text or of its UTF-8 to chunks of bytes, in constant memory.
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
  readonly writable: WritableStream<Uint8Array | string>;
  /** Gives the output. */
  readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>;

  /** Takes any codec but `base58`, which needs its whole input. */
  constructor(codec: Codec, options?: DecodeOptions) {
    const stream = transformStream(true, (emit) => {
      const scheme = streamableScheme(codec);
      const decoder = new Decoder(scheme, resolveRules(scheme, options), emit);
      return {
        write(chunk) {
          decoder.write(chunk);
          decoder.flush();
        },
        end: () => decoder.end(),
      };
    });
    this.writable = stream.writable;
    this.readable = stream.readable;
  }
}
