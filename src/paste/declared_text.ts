import { Sample } from "../formats/sample.ts";

// A charset is tried on this much before it is offered.
const KEPT_BYTES = 0x100000;
// ISO-2022-JP leaves ASCII by an escape sequence, and has no byte above 0x7F.
const ESCAPE = 0x1b;

/** Bytes whose wrapper names their charset: enough of them to tell whether that matters and fits. */
export class DeclaredText {
  readonly start: Sample = new Sample(KEPT_BYTES);
  /** From the first byte that is not plain ASCII. */
  readonly beyondAscii: Sample = new Sample(KEPT_BYTES);
  /** How many texts these are, where each line is one. */
  count = 1;

  /** `label` is as the text has it, in lower case. It may be anything. */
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
