// Peels the layers off each value that the scanner finds, and scans the result for nested values.
import { base32 } from "../../codecs/base32/presets.ts";
import { bytesToString } from "../../engine/charset.ts";
import type { Codec } from "../../engine/types.ts";
import { textAtStart } from "../content.ts";
import { isBase64, isHex } from "../families.ts";
import { type Inflate, MAX_LAYERS, peel, type Peeled, type Peeling, unpacks } from "../peel.ts";
import { Scanner, type Scanning, type Span } from "../scanner/scanner.ts";
import type { Location } from "../scanner/unescaper.ts";

export interface Found {
  /** Where the value is in the text. A nested value has the range of the outermost one. */
  start: Location;
  end: number;
  name?: string;
  /** Its own layers, outermost first, and those of the values around it. */
  layers: string[];
  outerLayers: string[];
  /** How many values it is nested in. */
  depth: number;
  bytes: Uint8Array;
  /** The number of bytes. Past the limit on size, `bytes` holds only the first of them. */
  size: number;
  limit?: "size" | "depth" | "expansion";
  part?: Span["part"];
}

export interface Finding {
  /** Only values whose outermost layer is this codec, in either alphabet or case. */
  codec?: Codec;
  inflate?: Inflate;
  maxLength?: number;
  /** The most that one value, with those inside it, may expand to. */
  maxInflated?: number;
}

export function isSearchable(codec: Codec): boolean {
  return isBase64(codec) || isHex(codec) || codec === base32;
}

export function isSameFamily(one: Codec, other: Codec): boolean {
  return one === other || isBase64(one) && isBase64(other) || isHex(one) && isHex(other);
}

export class Finder {
  readonly scanner: Scanner;

  constructor(private finding: Finding) {
    this.scanner = new Scanner({
      ...this.scanningFor(this.newPeeling()),
      maxLength: finding.maxLength,
    });
  }

  /** The values of some of the scanner's spans. Each stands before those inside it. */
  *valuesOf(spans: Iterable<Span>): Generator<Found> {
    const { codec } = this.finding;
    for (const span of spans) {
      if (!codec || isSameFamily(codec, span.codec)) yield* this.open(span, this.newPeeling());
    }
  }

  private newPeeling(): Peeling {
    return { inflate: this.finding.inflate, room: this.finding.maxInflated ?? Infinity };
  }

  private scanningFor(peeling: Peeling): Scanning {
    // To recognise compressed data, it is enough to unpack the first 64 KiB.
    return { unpacks: (bytes) => unpacks(bytes, { ...peeling, room: 0x10000 }) };
  }

  private *open(span: Span, peeling: Peeling, outer?: Found): Generator<Found> {
    const { name, part, codec, fullSize } = span;
    const outerLayers = outer ? [...outer.outerLayers, ...outer.layers] : [];
    const left = MAX_LAYERS - outerLayers.length - 1;
    // A value found by its form has already failed the tests for content, so it has no layers.
    const { layers, bytes, limit }: Omit<Peeled, "limit"> & Pick<Found, "limit"> =
      fullSize === undefined && span.evidence !== "form"
        ? peel(span.bytes, peeling, left)
        : { layers: [], bytes: span.bytes, limit: fullSize === undefined ? undefined : "size" };
    const { start, end } = outer ?? span;
    const depth = outer ? outer.depth + 1 : 0;
    const found: Found = {
      start,
      end,
      name,
      part,
      layers: [codec.name, ...layers],
      outerLayers,
      depth,
      bytes,
      limit,
      size: fullSize ?? bytes.length,
    };
    const isText = !limit && bytes.length >= 8 &&
      textAtStart(bytes, 64) !== undefined;
    const text = isText ? bytesToString(bytes, "utf-8") : undefined;
    const inside = text === undefined ? [] : new Scanner(this.scanningFor(peeling)).end(text);
    if (layers.length >= left && [...inside].length) return yield { ...found, limit: "depth" };
    yield found;
    for (const inner of inside) yield* this.open(inner, peeling, found);
  }
}

/** All the values in a text that is in memory. */
export function findIn(text: string, finding: Finding = {}): Generator<Found> {
  const finder = new Finder(finding);
  return finder.valuesOf(finder.scanner.end(text));
}
