// Reads a hex dump as a stream, and checks that each offset matches the bytes before it. Two things
// are unknown at first: the radix of the offsets, and the byte order within a group of digits. A
// row is held back for as long as its bytes depend on either.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { type Converter, NO_BYTES } from "../../engine/converter.ts";
import type { DecodeErrorKind } from "../../engine/decode_error.ts";
import { checkDecodedSize } from "../../engine/limits.ts";
import { layoutOf, readRows, type RowLayout } from "./layout.ts";
import {
  bytesOfGroups,
  type DigitsPerByte,
  type DumpData,
  type DumpRow,
  parseDumpData,
  rowOf,
  sizeOf,
} from "./line.ts";
import { type ByteOrder, Problem, type Remedy } from "../../text/problem.ts";
import { toRawText } from "../../text/raw_text.ts";

export interface DumpOptions {
  digits: DigitsPerByte;
  byteOrder?: ByteOrder;
  /** Whether a line of other text stood above the dump. */
  hasTitle: boolean;
  /** The most bytes that `*` lines, which stand for repeats of the row above, may expand to. */
  maxRepeated: number;
  warn(warning: string): void;
}

interface Where {
  position: number;
  line: number;
}

interface Row extends DumpRow, Where {
  /** Unset for an offset that stands alone, and closes the dump. */
  data?: DumpData;
  afterRepeat: boolean;
}

const LF = 10;
const CR = 13;
// od writes seven digits in octal or decimal, and six in hex.
const OD_OFFSET_DIGITS = 7;
// If this many rows leave the radix or byte order unknown, further rows are not waited for.
const MAX_WAITING_ROWS = 0x10000;
const MAX_LINE_BYTES = 0x100000;
const NOT_HEX =
  "what follows this offset is not whole bytes in hex, or its text column does not match them";

function fail(
  { position, line }: Where,
  kind: DecodeErrorKind,
  reason: string,
  remedies?: Remedy[],
): never {
  throw Object.assign(new Problem(kind, position, reason, remedies), {
    place: { line, column: 1 },
  });
}

/** NaN if the offset has a digit that the radix lacks. */
function offsetValue({ offset }: Row, radix: number): number {
  return radix === 16 || !(radix === 8 ? /[^0-7]/ : /\D/).test(offset)
    ? parseInt(offset, radix)
    : NaN;
}

export class DumpReader implements Converter {
  private output = new ByteBuffer();
  /** The start of a line whose end has not arrived. */
  private partialLine = new ByteBuffer();
  /** Where the next line starts. */
  private next: Where = { position: 0, line: 1 };
  /** The `*` line that stands before the next row. */
  private repeat?: Where;
  private repeatedBytes = 0;
  private first?: Row;
  /** Rows not yet written. The latest always waits, as the next offset may cut or repeat it. */
  private waiting: Row[] = [];
  /** The offset radices and byte orders that fit all rows so far, the default first. */
  private radices: number[] = [];
  private orders: ByteOrder[];
  private layout?: RowLayout;
  /**
   * The first row spaced like od's decimal output. If a closing offset follows, as od writes one,
   * the dump is refused as not hex.
   */
  private padded?: Row;

  constructor(private options: DumpOptions) {
    this.orders = options.byteOrder ? [options.byteOrder] : ["big", "little"];
  }

  write(chunk: Uint8Array): Uint8Array {
    const { partialLine } = this;
    for (let at = 0; at < chunk.length;) {
      if (!partialLine.length) at += this.readMatchingRows(chunk.subarray(at));
      let end = at;
      while (end < chunk.length && chunk[end] !== LF && chunk[end] !== CR) end++;
      // A CR ends a line only once it is known that no LF follows.
      const endsInReturn = partialLine.length &&
        partialLine.reserve(0)[partialLine.length - 1] === CR;
      if (endsInReturn) end = chunk[at] === LF ? at + 1 : at;
      else end += chunk[end] === CR && chunk[end + 1] === LF ? 2 : 1;
      partialLine.add(chunk.subarray(at, end));
      if (partialLine.length > MAX_LINE_BYTES) fail(this.next, "character", NOT_HEX);
      if (endsInReturn || end < chunk.length || chunk[end - 1] === LF) {
        this.readLine(partialLine.lend());
      }
      at = end;
    }
    return this.output.lend();
  }

  end(): Uint8Array {
    this.readLine(this.partialLine.lend());
    if (this.repeat) {
      fail(this.repeat, "length", 'the dump is cut short: no offset follows its "*"');
    }
    this.resolveUnknowns();
    const [last] = this.waiting;
    if (last.data) this.checkTruncation(last, last.data);
    this.output.add(last.data ? this.bytesOf(last.data) : NO_BYTES);
    return this.output.lend();
  }

  /** Without a closing offset, looks for other signs that the dump is cut short. */
  private checkTruncation(last: Row, data: DumpData): void {
    const first = this.first!;
    // A row of spaces has a blank text column, which was trimmed away.
    if (first.data!.hasText && !data.hasText && this.bytesOf(data).some((byte) => byte !== 32)) {
      fail(last, "length", "the dump is cut short: its last line has no text column");
    }
    // od and `hexdump -C`, known by its framed text column, always write a closing offset.
    if (this.isFromOd || !first.marked && /[|<]$/.test(first.rest) && / {2}[|>]/.test(first.rest)) {
      this.options.warn("the dump lacks its closing offset, so it may be cut short");
    }
  }

  private readLine(line: Uint8Array): void {
    const where = this.next;
    this.next = { position: where.position + line.length, line: where.line + 1 };
    const text = toRawText(line).trimEnd();
    const content = text.trim();
    if (content === "*") this.repeat = where;
    // tcpdump ends with lines such as "3 packets captured".
    if (content === "*" || !content || /^\d+ packets? [a-z ]+$/.test(content)) return;
    const parsed = rowOf(text) ??
      fail(where, "character", "this line of the dump has no offset; give one dump alone");
    const row: Row = { ...parsed, ...where, afterRepeat: !!this.repeat };
    this.repeat = undefined;
    if (row.rest) {
      row.data = parseDumpData(row.rest, this.options.digits) ?? fail(row, "character", NOT_HEX);
    }
    const isRepeated = row.rest === this.waiting[0]?.rest;
    this.add(row);
    this.learnLayout(line, row, isRepeated);
  }

  /**
   * Sets up the fast path for rows like this one. While the byte order is unknown, that is safe
   * only for repeats of a row that reads the same in both orders.
   */
  private learnLayout(line: Uint8Array, row: Row, isRepeated: boolean): void {
    const { layout, orders, radices, waiting, options } = this;
    const sameBytes = orders.length > 1;
    if (radices.length > 1 || waiting.length > 1 || !row.data || options.digits !== 2) {
      this.layout = undefined;
    } else if (!layout || layout.sameBytes || layout.model.length !== line.length) {
      this.layout = sameBytes && !isRepeated
        ? undefined
        : layoutOf(line, row, row.data, this.bytesOf(row.data), sameBytes ? undefined : orders[0]);
    }
  }

  private add(row: Row): void {
    const { waiting } = this;
    const previous = waiting[waiting.length - 1];
    if (!previous) this.start(row);
    else if (!previous.data) fail(previous, "character", NOT_HEX);
    // od right-aligns decimal numbers, so two spaces follow the offset; its hex has one.
    if (!row.marked && row.offset.length < 8 && /^ {2}(?!\w\w \w)/.test(row.rest)) {
      this.padded ??= row;
    }
    if (!row.data && this.padded) fail(this.padded, "character", NOT_HEX);
    this.radices = this.radices.filter((radix) => this.follows(previous, row, radix));
    if (!this.radices.length) {
      const reason = "this offset does not follow from the bytes before it: a line is missing or " +
        "changed, or the dump is not in hex";
      fail(row, "length", reason);
    }
    this.orders = this.orders.filter((order) => row.data?.orders.includes(order) ?? true);
    if (!this.orders.length) {
      fail(row, "character", "the dump's text column contradicts its byte order");
    }
    waiting.push(row);
    if (waiting.length > MAX_WAITING_ROWS) this.resolveUnknowns();
    else this.writeProven();
  }

  private start(first: Row): void {
    this.first = first;
    if (!first.data) fail(first, "character", NOT_HEX);
    const { groups } = first.data;
    // Single bytes have no order.
    if (groups.length > 1 && groups[0].length === this.options.digits) this.orders.length = 1;
    this.radices = this.isFromOd ? [8, 10, 16] : first.marked ? [16, 10] : [16];
    if (!/[^0]/.test(first.offset)) return;
    if (this.options.hasTitle) {
      fail(
        first,
        "character",
        "the dump does not start at offset 0, so the line above may be a damaged part",
      );
    }
    this.options.warn("the dump does not start at offset 0");
  }

  private get isFromOd(): boolean {
    return !this.first!.marked && this.first!.offset.length === OD_OFFSET_DIGITS;
  }

  /** Whether the row's offset, read in this radix, is where the previous row's bytes end. */
  private follows(previous: Row | undefined, row: Row, radix: number): boolean {
    if (!previous) return !Number.isNaN(offsetValue(row, radix));
    const { digits } = this.options;
    const step = offsetValue(row, radix) - offsetValue(previous, radix);
    const size = sizeOf(previous.data!, digits);
    if (row.afterRepeat) return step > size && step % size === 0;
    // od and hexdump pad the last group with zeros, which the closing offset does not count.
    const filler = row.data ? 1 : previous.data!.groups[0].length / digits;
    return step <= size && step > size - filler;
  }

  private bytesOf({ groups }: DumpData, order = this.orders[0]): Uint8Array {
    return new Uint8Array(bytesOfGroups(groups, this.options.digits, order));
  }

  private dependsOnOrder({ data }: Row): boolean {
    return this.orders.length > 1 && !!data &&
      `${this.bytesOf(data, "big")}` !== `${this.bytesOf(data, "little")}`;
  }

  /** How many bytes lie between a waiting row and the next, in each radix that is still possible. */
  private stepsAfter(index: number): Set<number> {
    const [row, next] = [this.waiting[index], this.waiting[index + 1]];
    return new Set(this.radices.map((radix) => offsetValue(next, radix) - offsetValue(row, radix)));
  }

  /** Writes the waiting rows, up to the first that depends on an unknown radix or byte order. */
  private writeProven(): void {
    const { waiting } = this;
    let index = 0;
    for (; index < waiting.length - 1 && !this.dependsOnOrder(waiting[index]); index++) {
      const [step, other] = Array.from(this.stepsAfter(index));
      if (other !== undefined) break;
      this.writeRow(this.bytesOf(waiting[index].data!), step, waiting[index + 1]);
    }
    if (index) waiting.splice(0, index);
  }

  /** Writes `step` bytes: the row, cut short by a closing offset or repeated for a `*` line. */
  private writeRow(bytes: Uint8Array, step: number, next: Row): void {
    const { output } = this;
    if (bytes.subarray(step).some(Boolean)) {
      fail(next, "length", "the last offset leaves out bytes of the line before it");
    }
    checkDecodedSize(
      this.repeatedBytes += Math.max(0, step - bytes.length),
      this.options.maxRepeated,
    );
    const start = output.length;
    const all = output.reserve(step);
    all.set(bytes.subarray(0, step), start);
    for (let done = bytes.length; done < step; done *= 2) {
      all.copyWithin(start + done, start, start + Math.min(done, step - done));
    }
    output.length += step;
  }

  /** Called when no more evidence will come: assumes the dumping tool's default, or refuses. */
  private resolveUnknowns(): void {
    const { waiting, options: { digits, warn } } = this;
    const first = this.first!;
    const { groups } = first.data!;
    const wordBytes = groups[0].length / digits;
    if (waiting.slice(1).some((_, index) => this.stepsAfter(index).size > 1)) {
      // Octal is od's default, but plain hexdump also writes seven digits, in hex, before its
      // two-byte groups; and offsets that fit decimal may well come from `od -Ad`.
      if (this.isFromOd && (wordBytes > 1 || this.radices.includes(10))) {
        const reason =
          'the offsets fit more than one radix, so a "*" has two readings; dump it again with -v';
        fail(first, "ambiguous", reason);
      }
      warn(
        `the offsets after "*" were read in ${this.isFromOd ? "octal" : "hex"}, the tool's default`,
      );
      this.radices.length = 1;
    }
    if (waiting.some((row) => this.dependsOnOrder(row))) {
      // xxd and tcpdump mark their offsets, and by default write two-byte groups in file order.
      // Groups of 4 or 8 bytes, or a lone right-aligned group, may come from `xxd -e`.
      const flushRight = waiting.length === 1 && groups.length === 1 &&
        first.rest.startsWith("   ");
      if (!first.marked || flushRight || wordBytes === 4 || wordBytes === 8) {
        const reason = "the dump's words have two readings: bytes swapped, as hexdump, od and " +
          "xxd -e show them, or in order";
        fail(first, "ambiguous", reason, [{ byteOrder: "little" }, { byteOrder: "big" }]);
      }
      this.orders.length = 1;
    }
    this.writeProven();
  }

  /**
   * The fast path: reads the leading rows that match `layout`, and returns their length in `text`.
   */
  private readMatchingRows(text: Uint8Array): number {
    const { layout, waiting: [latest], output, radices: [radix] } = this;
    if (!layout || this.repeat || !latest.data) return 0;
    const size = layout.digitsAt.length;
    const bytes = this.bytesOf(latest.data);
    const start = output.length;
    output.add(bytes);
    const count = readRows(layout, text, offsetValue(latest, radix) + bytes.length, radix, output);
    // The last row read must wait for the next offset, so its bytes are taken back.
    output.length = count ? output.length - size : start;
    if (!count) return 0;
    const [lastAt, end] = [(count - 1) * layout.model.length, count * layout.model.length];
    const where = { position: this.next.position + lastAt, line: this.next.line + count - 1 };
    const row = rowOf(toRawText(text.subarray(lastAt, end)).trimEnd())!;
    const groups = layout.groups.map(([from, to]) =>
      toRawText(text.subarray(lastAt + from, lastAt + to))
    );
    this.waiting = [{
      ...row,
      ...where,
      afterRepeat: false,
      data: { ...latest.data, groups, hasText: layout.textAt >= 0 },
    }];
    this.next = { position: this.next.position + end, line: where.line + 1 };
    return end;
  }
}
