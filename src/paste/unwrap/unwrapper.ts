import { schemeOf } from "../../engine/codec.ts";
import type { Codec } from "../../engine/types.ts";
import { FinalLineEndDropper } from "../../formats/final_line_end.ts";
import { Feeder } from "./feeder.ts";
import { FileEncodingReader } from "./file_encoding.ts";
import {
  type Context,
  CR,
  Findings,
  type Layer,
  LF,
  type Place,
  UnwrapError,
  type UnwrapOptions,
} from "./layer.ts";
import { Sniffer } from "./sniffer.ts";

/**
 * Decodes a file of pasted text in constant memory, taking off whatever has only one reading.
 * Errors are `UnwrapError`s with a place in the file, but for a passed limit's `RangeError`.
 */
export class Unwrapper {
  readonly findings: Findings = new Findings();
  private layer: Layer;
  private lineEnd = new FinalLineEndDropper((bytes) => this.feed(bytes));
  private encoding?: FileEncodingReader;
  /** The place of the next character, and of the one before it. */
  private place: Place = { line: 1, column: 1 };
  private lastPlace = this.place;
  private previous = 0;

  /** `emit` receives decoded bytes, valid until it returns. */
  constructor(codec: Codec, private options: UnwrapOptions, emit: (bytes: Uint8Array) => void) {
    const scheme = schemeOf(codec);
    const open = (context: Context) => new Sniffer(context);
    const context: Context = { scheme, options, findings: this.findings, emit, depth: 0, open };
    this.layer = options.strict || scheme.literal ? new Feeder(context) : open(context);
    if (options.strict) return;
    this.encoding = new FileEncodingReader(
      (bytes) => this.lineEnd.write(bytes),
      (reason) => {
        this.lineEnd.release();
        return new UnwrapError(this.place, reason);
      },
    );
  }

  write(bytes: Uint8Array): void {
    (this.encoding ?? this.lineEnd).write(bytes);
    this.findings.active?.flush();
  }

  end(): void {
    this.encoding?.end();
    this.lineEnd.end();
    this.layer.end(this.place);
    const { options: { dataUrl, pemLabel }, findings: { wrappers } } = this;
    const missing = dataUrl ? "data URL" : pemLabel === undefined ? undefined : "PEM";
    if (missing && !wrappers.has(missing)) {
      throw new UnwrapError({ line: 1, column: 1 }, `the text holds no ${missing}`);
    }
  }

  private feed(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      const run = this.layer.direct()?.takeRun(bytes, at, this.place);
      if (run) [at, this.place] = run;
      const byte = bytes[at];
      // The rest of a character, or of a CRLF, has the place of its start.
      const continues = byte >> 6 === 2 && this.previous > 127 ||
        byte === LF && this.previous === CR;
      if (!continues) {
        const { line, column } = this.lastPlace = this.place;
        this.place = byte === LF || byte === CR
          ? { line: line + 1, column: 1 }
          : { line, column: column + 1 };
      }
      this.previous = byte;
      this.layer.put(byte, this.lastPlace);
    }
  }
}
