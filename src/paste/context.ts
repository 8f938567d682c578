// What a wrapper works with.
import { base64, base64mime, base64url } from "../codecs/base64/presets.ts";
import { base16, hex } from "../codecs/hex/presets.ts";
import { FOREIGN, valueIn } from "../engine/alphabet.ts";
import { traitsOf } from "../engine/known_codecs.ts";
import type { Codec } from "../engine/types.ts";
import type { ByteOrder } from "../formats/dump_line.ts";
import type { Excerpt } from "../formats/excerpt.ts";
import type { YamlParser } from "../formats/yaml_fields.ts";

/** The most text that is held whole, and the most bytes that repeat marks expand to. */
export const MAX_HELD = 0x4000000;

/** Each is the command line's flag of the same name. */
export interface PasteOptions {
  strict?: boolean;
  padding?: boolean;
  ignoreGarbage?: boolean;
  plusForSpace?: boolean;
  join?: boolean;
  byteOrder?: ByteOrder;
  field?: string;
  dataUrl?: boolean;
  pem?: string;
  maxBytes?: number;
  /** The library has none of its own. */
  parseYaml?: YamlParser;
}

export interface Part {
  name: string;
  bytes: Uint8Array;
}

/** What the reader has to say besides the bytes. */
export class Findings {
  readonly steps: Set<string> = new Set();
  readonly warnings: Set<string> = new Set();
  /** Set when a wrapper says that its content is in another codec than the chosen one. */
  codec?: string;
  /** Set when the bytes are a listing of several values. */
  parts?: Part[];
  /** The names that `field` could pick. */
  names?: string[];
  /** Set when the text may be YAML, and no parser was given. */
  needsYaml = false;
}

export interface Context extends PasteOptions {
  codec: Codec;
  findings: Findings;
  /** Set inside a wrapper that takes base64's `+` and `/` alone. */
  standardOnly?: boolean;
  /** Set inside a wrapper that holds one value, whatever its lines look like. */
  oneValue?: "data URL" | "PEM";
  /** Decodes a text inside the wrapper, which may be wrapped again. */
  read(inner: Excerpt, changes?: Partial<Context>): Uint8Array;
}

export interface Wrapper {
  /** The name of its step. A wrapper without one only ever refuses. */
  name?: string;
  /** The codecs that it can hold; unset for all. */
  holds?(codec: Codec): boolean;
  /** Set where it rewrites characters where they stand, so that it can go on with a streamed text. */
  inPlace?: boolean;
  /**
   * Recognises it around a text, and gives the step that proves and removes it.
   * `text` is trimmed, and `untrimmed` is not.
   */
  find(text: Excerpt, context: Context, untrimmed: Excerpt): (() => Uint8Array) | undefined;
}

export function isBase64(codec: Codec): boolean {
  return codec === base64 || codec === base64url || codec === base64mime;
}

export function isHex(codec: Codec): boolean {
  return codec === hex || codec === base16;
}

/** Whether the codec has no use for some character of a marker, which then has one reading. */
export function isForeign(codec: Codec, marker: string): boolean {
  const { alphabet } = traitsOf(codec);
  return [...marker].some((character) => {
    const code = character.codePointAt(0)!;
    return code !== alphabet.padding && valueIn(alphabet.lenient, code) === FOREIGN;
  });
}
