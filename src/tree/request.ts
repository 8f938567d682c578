// What the user asked for.
import { limitError } from "../engine/limits.ts";
import type { Codec } from "../engine/types.ts";
import type { Packer } from "../content/compression.ts";
import type { ByteOrder } from "../text/problem.ts";
import type { YamlParser } from "../formats/yaml/fields.ts";

/** The most text that is held whole, and the most bytes that a short text may expand to. */
export const MAX_HELD = 0x10000000;

/** How to read characters. This is all that a wrapper knows of the request. */
export interface ReadOptions {
  codec: Codec;
  strict?: boolean;
  padding?: boolean;
  ignoreGarbage?: boolean;
  plusForSpace?: boolean;
  join?: boolean;
  byteOrder?: ByteOrder;
  /** Supplied by a front end, as the library has no YAML parser. */
  parseYaml?: YamlParser;
  /** Supplied by a front end too. Without it, compressed data is left as it is. */
  packer?: Packer;
}

export interface Request extends ReadOptions {
  /** The name or path of the one value to decode. */
  field?: string;
  /** Insists on a data URL. */
  dataUrl?: boolean;
  /** Insists on PEM, and takes only the blocks with this label. */
  pem?: string;
  /** Each line is a text of its own. */
  lines?: boolean;
  maxBytes?: number;
  /** The most that one found value, with those inside it, may expand to. */
  maxInflated?: number;
  /** What is done to each value of a listing, once it is decoded. */
  finishListed?(bytes: Uint8Array): Uint8Array;
}

export function checkHeldSize(size: number): void {
  if (size <= MAX_HELD) return;
  throw limitError(
    "too-large",
    `the text is not plain, so it must be read whole, and is over the ${
      MAX_HELD >> 20
    } MiB allowed for that`,
  );
}
