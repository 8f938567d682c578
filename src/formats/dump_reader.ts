// Reads a hex dump as it comes. Its offsets must prove its bytes. Two things are open at first: the
// radix of the offsets, and the order of the bytes in a word. Rows wait for as long as their bytes
// depend on one of those.
import { ByteBuffer } from "../engine/byte_buffer.ts";
import { type Converter, NO_BYTES } from "../engine/converter.ts";
import type { DecodeErrorKind } from "../engine/decode_error.ts";
import { checkDecodedSize } from "../engine/limits.ts";
import { layoutOf, readRows, type RowLayout } from "./dump_layout.ts";
import {
  bytesOfGroups,
  type DigitsPerByte,
  type DumpData,
  type DumpRow,
  parseDumpData,
  rowOf,
  sizeOf,
} from "./dump_line.ts";
import { type ByteOrder, Problem, type Remedy } from "./problem.ts";
import { toRawText } from "./raw_text.ts";

export interface DumpOptions {
  digits: DigitsPerByte;
  byteOrder?: ByteOrder;
  /** Whether a line of other text stood above the dump. */
  hasTitle: boolean;
  /** The most bytes that its `*` lines may stand for. */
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
// If this many rows prove nothing, the rest will not either.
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

function valueOf({ offset }: Row, radix: number): number {
  return radix === 16 || !(radix === 8 ? /[^0-7]/ : /\D/).test(offset)
    ? parseInt(offset, radix)
    : NaN;
}

export class DumpReader implements Converter {
  private output = new ByteBuffer();
  /** The start of a line that has not ended, and where it stands. */
  private started = new ByteBuffer();
  private next: Where = { position: 0, line: 1 };
  /** The `*` line that stands before the next row. */
  private repeat?: Where;
  private repeated = 0;
  private first?: Row;
  /** The rows whose bytes are not yet written. The latest always waits for the offset after it. */
  private waiting: Row[] = [];
  /** What the rows so far allow. */
  private radices: number[] = [];
  private orders: ByteOrder[];
  private layout?: RowLayout;
  /** The first row with the padding of decimal numbers, which a closing offset shows to be od's. */
  private padded?: Row;

  constructor(private options: DumpOptions) {
    this.orders = options.byteOrder ? [options.byteOrder] : ["big", "little"];
  }

  write(chunk: Uint8Array): Uint8Array {
    const { started } = this;
    for (let at = 0; at < chunk.length;) {
      if (!started.length) at += this.readAlike(chunk.subarray(at));
      let end = at;
      while (end < chunk.length && chunk[end] !== LF && chunk[end] !== CR) end++;
      // A CR ends a line only once it is known that no LF follows.
      const endsInReturn = started.length && started.reserve(0)[started.length - 1] === CR;
      if (endsInReturn) end = chunk[at] === LF ? at + 1 : at;
      else end += chunk[end] === CR && chunk[end + 1] === LF ? 2 : 1;
      started.add(chunk.subarray(at, end));
      if (started.length > MAX_LINE_BYTES) fail(this.next, "character", NOT_HEX);
      if (endsInReturn || end < chunk.length || chunk[end - 1] === LF) {
        this.readLine(started.lend());
      }
      at = end;
    }
    return this.output.lend();
  }

  end(): Uint8Array {
    this.readLine(this.started.lend());
    if (this.repeat) {
      fail(this.repeat, "length", 'the dump is cut short: no offset follows its "*"');
    }
    this.settle();
    const [last] = this.waiting;
    if (last.data) this.checkEnd(last, last.data);
    this.output.add(last.data ? this.bytesOf(last.data) : NO_BYTES);
    return this.output.lend();
  }

  /** For a dump that does not end in an offset. */
  private checkEnd(last: Row, data: DumpData): void {
    const first = this.first!;
    // Spaces alone leave a text column empty.
    if (first.data!.hasText && !data.hasText && this.bytesOf(data).some((byte) => byte !== 32)) {
      fail(last, "length", "the dump is cut short: its last line has no text column");
    }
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

  /** While the byte order is open, only more rows with the same bytes are sure to need no wait. */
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
    // od pads only numbers that are not hex.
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
    if (waiting.length > MAX_WAITING_ROWS) this.settle();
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

  private follows(previous: Row | undefined, row: Row, radix: number): boolean {
    if (!previous) return !Number.isNaN(valueOf(row, radix));
    const { digits } = this.options;
    const step = valueOf(row, radix) - valueOf(previous, radix);
    const size = sizeOf(previous.data!, digits);
    if (row.afterRepeat) return step > size && step % size === 0;
    // The closing offset may cut the zeros that fill a last word.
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
    return new Set(this.radices.map((radix) => valueOf(next, radix) - valueOf(row, radix)));
  }

  /** Writes the waiting rows, up to one whose bytes depend on what is still open. */
  private writeProven(): void {
    const { waiting } = this;
    let index = 0;
    for (; index < waiting.length - 1 && !this.dependsOnOrder(waiting[index]); index++) {
      const [step, other] = this.stepsAfter(index);
      if (other !== undefined) break;
      this.writeRow(this.bytesOf(waiting[index].data!), step, waiting[index + 1]);
    }
    if (index) waiting.splice(0, index);
  }

  private writeRow(bytes: Uint8Array, step: number, next: Row): void {
    const { output } = this;
    if (bytes.subarray(step).some(Boolean)) {
      fail(next, "length", "the last offset leaves out bytes of the line before it");
    }
    checkDecodedSize(this.repeated += Math.max(0, step - bytes.length), this.options.maxRepeated);
    const start = output.length;
    const all = output.reserve(step);
    all.set(bytes.subarray(0, step), start);
    for (let done = bytes.length; done < step; done *= 2) {
      all.copyWithin(start + done, start, start + Math.min(done, step - done));
    }
    output.length += step;
  }

  /** No more proof is coming: takes each tool's default, or refuses. */
  private settle(): void {
    const { waiting, options: { digits, warn } } = this;
    const first = this.first!;
    const { groups } = first.data!;
    const wordBytes = groups[0].length / digits;
    if (waiting.slice(1).some((_, index) => this.stepsAfter(index).size > 1)) {
      // hexdump writes words with offsets in hex, and `od -Ad` is as likely as not to be meant.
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
      // Pairs are the default of xxd and tcpdump, which write bytes in order.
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

  /** Takes the rows at the start of a text that are like the latest, and returns their length. */
  private readAlike(text: Uint8Array): number {
    const { layout, waiting: [latest], output, radices: [radix] } = this;
    if (!layout || this.repeat || !latest.data) return 0;
    const size = layout.digitsAt.length;
    const bytes = this.bytesOf(latest.data);
    const start = output.length;
    output.add(bytes);
    const count = readRows(layout, text, valueOf(latest, radix) + bytes.length, radix, output);
    // The last of them becomes the latest row, whose bytes wait.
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
