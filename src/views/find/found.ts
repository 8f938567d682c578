// The tree as `find` lists it: each encoded value, with all its layers off.
import { base64 } from "../../codecs/base64/presets.ts";
import type { Codec } from "../../engine/types.ts";
import { familyOf, isBase64 } from "../../tree/families.ts";
import type { Peeled } from "../../tree/layers.ts";
import type { Value } from "../../tree/value.ts";
import type { EncodedValue } from "./encoded_value.ts";

export interface Found {
  name?: string;
  /** What its format calls it, where that says more than `name`: a plist's key, or a body's URL. */
  label?: string;
  /** The media type that the text declares for `bytes`. */
  mediaType?: string;
  /** Its own layers, outermost first, and those of the values around it. */
  layers: string[];
  outerLayers: string[];
  /** How many encoded values it is nested in. */
  depth: number;
  bytes: Uint8Array;
  /** The number of bytes. Past the limit on size, `bytes` holds only the first of them. */
  size: number;
  limit?: "size" | Peeled["limit"];
  /** Why it may not be whole. */
  warning?: string;
  /** Set for a part of a JWT. */
  part?: string;
}

/** Whether a value that the scanner found is in a codec's family. A JWT is in base64. */
export function isInFamily({ child: { found } }: Value, codec: Codec): boolean {
  return !found?.layer && familyOf(found?.codec ?? base64) === familyOf(codec);
}

/** Whether `decode` takes it. What needs no codec named is read with the default one. */
export function isReadWith(value: Value, codec: Codec): boolean {
  return value.child.found?.write ? isBase64(codec) : isInFamily(value, codec);
}

/** A value's name. That of a token's part starts with the token's. */
export function nameOfValue({ child: { key }, parent }: Value): string | undefined {
  const token = parent?.child.wrapper && parent.child.key;
  return key === undefined ? undefined : token ? `${token}.${key}` : `${key}`;
}

/** A value's caption, unless that is its name too. That of a token's part starts with the token's. */
export function captionOfValue({ child: { key, caption }, parent }: Value): string | undefined {
  const token = parent?.child.wrapper && parent.child.caption;
  return token ? `${token}.${key}` : caption === key ? undefined : caption;
}

/** The value that stands in the user's own text, and is or holds this one. */
export function outermostOf(value: Value): Value {
  return value.outer ? outermostOf(value.outer) : value;
}

export function foundOf(value: Value): Found {
  const { content: { bytes, limit }, layers, outerLayers, parent, child } = value;
  let depth = 0;
  for (let { outer } = value; outer; outer = outer.outer) depth++;
  return {
    name: nameOfValue(value),
    label: captionOfValue(value),
    // What was declared is not true of what was packed inside.
    mediaType: layers.length > 1 ? undefined : child.mediaType,
    layers,
    outerLayers,
    depth,
    bytes,
    size: bytes.length,
    limit,
    warning: value.warning?.reason,
    part: parent?.child.wrapper ? `${child.key}` : undefined,
  };
}

/** The encoded values at and below one that the scanner found. */
export function* encodedIn(value: Value): Generator<Value> {
  for (const inner of value.descendants()) if (inner.isEncoded) yield inner;
}

/** A value as programs get it. */
export function encodedValueOf(value: Value): EncodedValue {
  const { name, layers, outerLayers, bytes, warning } = foundOf(value);
  const [start, end] = outermostOf(value).range;
  return {
    start,
    end,
    layers: [...outerLayers, ...layers],
    bytes: new Uint8Array(bytes),
    ...name !== undefined && { name },
    ...warning !== undefined && { warning },
  };
}
