import { toBinaryString } from "../../engine/binary_string.ts";
import type { Feeder } from "./feeder.ts";
import { type Context, Findings, isBase64, type Layer, type Place, UnwrapError } from "./layer.ts";
import { PemLayer } from "./pem_layer.ts";
import { openBody, recognize } from "./recognize.ts";
import { leadingSpace } from "./spaces.ts";

/** Wrappers are recognised in this many bytes, so the answer is the same however they arrive. */
export const HEAD_BYTES = 0x8000;
// Each level reads the text once more.
const MAX_DEPTH = 12;

/** Holds back the start of a text until its outermost wrapper is known, then opens that layer. */
export class Sniffer implements Layer {
  private bytes: number[] = [];
  private places: Place[] = [];
  private next?: Layer;

  constructor(private context: Context) {}

  put(byte: number, place: Place): void {
    if (this.next) return this.next.put(byte, place);
    this.places.push(place);
    if (this.bytes.push(byte) === HEAD_BYTES) this.open(place, true);
  }

  direct(): Feeder | undefined {
    return this.next?.direct();
  }

  end(place: Place): void {
    if (!this.next) this.open(place, false);
    this.next!.end(place);
  }

  private open(end: Place, moreFollows: boolean): void {
    const { context } = this;
    const head = toBinaryString(new Uint8Array(this.bytes));
    const lead = leadingSpace(head);
    const found = context.depth < MAX_DEPTH ? recognize(head.slice(lead), context) : undefined;
    if (found && "refusal" in found) throw new UnwrapError(this.places[lead] ?? end, found.refusal);
    if (found?.wrapper) context.findings.wrappers.add(found.wrapper);
    this.next = found?.layer ?? this.openUnwrapped(moreFollows);
    this.replay(this.next, found?.wrapper ? lead + found.skip : 0);
    [this.bytes, this.places] = [[], []];
  }

  /** A start that does not decode may yet be the long text above a PEM block. */
  private openUnwrapped(moreFollows: boolean): Layer {
    const { context } = this;
    if (context.options.dataUrl) {
      throw new UnwrapError(this.places[0] ?? { line: 1, column: 1 }, "the text holds no data URL");
    }
    if (context.options.pemLabel !== undefined) return new PemLayer(context);
    if (moreFollows && isBase64(context.scheme) && !context.standardOnly) {
      try {
        this.replay(openBody({ ...context, findings: new Findings(), emit() {} }), 0);
      } catch (error) {
        if (!(error instanceof UnwrapError)) throw error;
        return new PemLayer(context, error);
      }
    }
    return openBody(context);
  }

  private replay(layer: Layer, from: number): void {
    for (let at = from; at < this.bytes.length; at++) layer.put(this.bytes[at], this.places[at]);
  }
}
