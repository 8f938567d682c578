// The view of `find`: each value with its line and column.
import type { Codec } from "../../engine/types.ts";
import type { Place } from "../../text/problem.ts";
import type { Value } from "../../tree/value.ts";
import {
  captionOfValue,
  encodedIn,
  type Found,
  foundOf,
  isInFamily,
  outermostOf,
} from "./found.ts";
import type { View } from "./window.ts";

export interface Placed extends Found {
  /** Where it starts in the text. A nested value has the place and range of the outermost one. */
  place: Place;
  /** Indices into the text. They count only if all of it was given at once. */
  range: [start: number, end: number];
  /** Unset if it is too long to be read. */
  value?: Value;
}

export class Listing implements View<Placed> {
  private line = 1;
  private column = 1;
  private longValueAt?: Place;

  /** With a codec, only the values in it are listed. */
  constructor(private codec?: Codec) {}

  get isNarrowed(): boolean {
    return !!this.codec;
  }

  text(text: string): void {
    let lineStart = 0;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", lineStart)) {
      lineStart = at + 1;
      this.line++;
      this.column = 1;
    }
    // Neither the first half of a pair nor a byte-order mark takes a column.
    this.column += text.slice(lineStart).replace(/[\ud800-\udbff\ufeff]/g, "").length;
  }

  skipped(lines: number): void {
    this.line += lines;
  }

  *value(top: Value, text: string, from: number): Generator<Placed> {
    for (const value of this.lists(top) ? encodedIn(top) : []) {
      const { range } = outermostOf(value);
      this.text(text.slice(from, from = range[0]));
      const place = { line: this.line, column: this.column };
      // Spreading so many fields would take a tenth of each value's time.
      yield Object.assign(foundOf(value), { value, range, place });
    }
    this.text(text.slice(from, top.range[1]));
  }

  startLong(): void {
    this.longValueAt = { line: this.line, column: this.column };
  }

  endLong(top: Value, omitted: number): Placed | void {
    if (!this.lists(top)) return;
    const { child: { key, found }, codec, range } = top;
    const bytes = top.bytes();
    const size = bytes.length + codec.maxDecodedLength(omitted);
    const name = key === undefined ? undefined : `${key}`;
    return {
      name,
      label: captionOfValue(top),
      layers: [found!.layer ?? codec.name],
      outerLayers: [],
      depth: 0,
      bytes,
      size,
      limit: "size",
      range,
      place: this.longValueAt!,
    };
  }

  private lists(top: Value): boolean {
    return !this.codec || isInFamily(top, this.codec);
  }
}
