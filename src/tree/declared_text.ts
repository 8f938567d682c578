import { Sample } from "../content/sample.ts";

// A charset is tried on this much before it is offered.
const KEPT_BYTES = 0x100000;
// ISO-2022-JP leaves ASCII by an escape sequence, and has no byte above 0x7F.
const ESCAPE = 0x1b;

/**
 * Samples of decoded bytes whose wrapper declares a charset, as `data:;charset=latin1` does. They
 * show whether converting would change anything, and whether the bytes are valid in that charset.
 */
export class DeclaredText {
  readonly start: Sample = new Sample(KEPT_BYTES);
  /** A sample that starts at the first byte that is not plain ASCII. */
  readonly beyondAscii: Sample = new Sample(KEPT_BYTES);
  /** How many texts were merged into these samples. With `lines`, each line is a text. */
  count = 1;

  /** `label` is the charset's name as the text gives it, in lower case. It is not validated. */
  constructor(readonly label: string) {}

  add(bytes: Uint8Array): void {
    this.start.add(bytes);
    let at = 0;
    if (!this.beyondAscii.size) {
      while (at < bytes.length && bytes[at] < 0x80 && bytes[at] !== ESCAPE) at++;
    }
    this.beyondAscii.add(bytes.subarray(at));
  }

  join({ start, beyondAscii, count }: DeclaredText): void {
    for (const [own, other] of [[this.start, start], [this.beyondAscii, beyondAscii]]) {
      own.add(other.bytes);
      own.size += other.size - other.bytes.length;
    }
    this.count += count;
  }
}
