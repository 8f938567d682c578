import { concat } from "../../engine/concat.ts";
import { Transcoder } from "../../engine/transcoder.ts";

const PROBE_BYTES = 256;

type Encoding = [charset: "utf-8" | "utf-16le" | "utf-16be" | "UTF-32", bomLength: number];

/** By its BOM; or, as encoded text is nearly all ASCII, by where the zero bytes fall. */
function detect(probe: Uint8Array): Encoding {
  const starts = (...bom: number[]) => bom.every((byte, index) => probe[index] === byte);
  if (starts(0xef, 0xbb, 0xbf)) return ["utf-8", 3];
  if (starts(0xff, 0xfe, 0, 0) || starts(0, 0, 0xfe, 0xff)) return ["UTF-32", 4];
  if (starts(0xff, 0xfe)) return ["utf-16le", 2];
  if (starts(0xfe, 0xff)) return ["utf-16be", 2];
  const zeros = [0, 0];
  probe.forEach((byte, index) => zeros[index % 2] += byte ? 0 : 1);
  const [even, odd] = zeros;
  if (Math.abs(even - odd) * 4 <= probe.length) return ["utf-8", 0];
  return [odd > even ? "utf-16le" : "utf-16be", 0];
}

/** Turns a UTF-8 or UTF-16 file, with or without a BOM, into UTF-8 without one. */
export class FileEncodingReader {
  private probe: Uint8Array = new Uint8Array(0);
  private reader?: { write(bytes: Uint8Array): void; end?(): void };

  constructor(private next: (bytes: Uint8Array) => void, private fail: (reason: string) => Error) {}

  write(bytes: Uint8Array): void {
    if (this.reader) return this.reader.write(bytes);
    const needed = PROBE_BYTES - this.probe.length;
    this.probe = concat([this.probe, bytes.subarray(0, needed)]);
    if (bytes.length < needed) return;
    this.open();
    this.write(bytes.subarray(needed));
  }

  end(): void {
    if (!this.reader) this.open();
    this.reader!.end?.();
  }

  private open(): void {
    const [charset, bomLength] = detect(this.probe);
    if (charset === "UTF-32") throw this.fail("the file is UTF-32; save it as UTF-8");
    const invalid = () => this.fail(`the file starts as ${charset}, but this is not valid in it`);
    this.reader = charset === "utf-8"
      ? { write: this.next }
      : new Transcoder(charset, "utf-8", this.next, invalid);
    this.reader.write(this.probe.subarray(bomLength));
  }
}
