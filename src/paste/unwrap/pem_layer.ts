import {
  isPemLabel,
  MAX_LABEL_LENGTH,
  PEM_BEGIN,
  PEM_DASHES,
  pemBoundary,
} from "../../formats/pem.ts";
import type { Feeder } from "./feeder.ts";
import {
  type Context,
  CR,
  HYPHEN,
  type Layer,
  LF,
  openInner,
  type Place,
  UnwrapError,
} from "./layer.ts";

/** Decodes every PEM block, or those with the chosen label, and skips the text around them. */
export class PemLayer implements Layer {
  private state: "outside" | "label" | "inside" | "checksum" = "outside";
  /** What has matched of the boundary that is awaited. */
  private boundary: Place[] = [];
  private label = "";
  private endLine = "";
  private inner?: Layer;
  private previous = 0;
  private blocks = 0;

  /** `otherwise` is thrown if no block comes. */
  constructor(private context: Context, private otherwise?: Error) {}

  put(byte: number, place: Place): void {
    if (this.state === "outside") this.seek(byte, place);
    else if (this.state === "label") this.readLabel(byte, place);
    else if (this.state === "inside") this.readBlock(byte, place);
    else if (byte === LF || byte === CR) this.state = "inside";
    this.previous = byte;
  }

  direct(): Feeder | undefined {
    return this.state === "inside" && !this.boundary.length ? this.inner?.direct() : undefined;
  }

  end(place: Place): void {
    const { options: { pemLabel }, findings } = this.context;
    if (this.state !== "outside") {
      throw new UnwrapError(place, "the PEM block is cut short: no END line matches its BEGIN");
    }
    if (!this.blocks) {
      throw this.otherwise ?? new UnwrapError(place, `no PEM block has the label ${pemLabel}`);
    }
    if (this.blocks > 1) findings.remarks.add(`${this.blocks} PEM blocks were joined`);
  }

  private seek(byte: number, place: Place): void {
    // No text holds a NUL, so the search through a binary file ends early.
    if (byte === 0 && this.otherwise && !this.blocks) throw this.otherwise;
    const { boundary } = this;
    if (byte === PEM_BEGIN.charCodeAt(boundary.length)) boundary.push(place);
    else if (boundary.length && (byte !== HYPHEN || boundary.length > PEM_DASHES.length)) {
      this.boundary = byte === HYPHEN ? [place] : [];
    }
    if (boundary.length === PEM_BEGIN.length) {
      [this.state, this.label, this.boundary] = ["label", "", []];
    }
  }

  private readLabel(byte: number, place: Place): void {
    this.label += String.fromCharCode(byte);
    const label = this.label.slice(0, -PEM_DASHES.length);
    const complete = this.label.endsWith(PEM_DASHES);
    if (complete ? !isPemLabel(label) : byte < 32 || label.length > MAX_LABEL_LENGTH) {
      throw new UnwrapError(place, "the PEM block's BEGIN line is malformed");
    }
    if (!complete) return;
    const { context } = this;
    [this.state, this.label, this.endLine] = ["inside", label, pemBoundary("END", label)];
    if (label !== (context.options.pemLabel ?? label)) return;
    this.blocks++;
    context.findings.wrappers.add("PEM");
    const options = { ...context.options, pemLabel: undefined };
    this.inner = openInner(context, { standardOnly: true, options });
  }

  private readBlock(byte: number, place: Place): void {
    const { boundary, endLine, inner } = this;
    if (byte === endLine.charCodeAt(boundary.length)) {
      if (boundary.push(place) < endLine.length) return;
      inner?.end(boundary[0]);
      [this.state, this.inner, this.boundary] = ["outside", undefined, []];
    } else if (boundary.length >= PEM_DASHES.length) {
      throw new UnwrapError(boundary[0], "the PEM block's END line does not match its BEGIN");
    } else if (byte === 61 && this.previous === LF && this.label.startsWith("PGP ")) {
      this.state = "checksum";
      this.context.findings.remarks.add("the PGP checksum was not verified");
    } else {
      // Fewer hyphens belong to a header, such as Proc-Type.
      for (const held of boundary.splice(0)) inner?.put(HYPHEN, held);
      inner?.put(byte, place);
    }
  }
}
