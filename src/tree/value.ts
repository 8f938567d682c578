// The tree. A text is a value, and so is each text that a parser or the scanner finds in a value, or
// in what one decodes to. Nothing is parsed, searched or decoded until it is asked for.
import { ByteBuffer } from "../engine/byte_buffer.ts";
import { bytesToString } from "../engine/charset.ts";
import type { Codec } from "../engine/types.ts";
import { Excerpt } from "../text/excerpt.ts";
import { missingEnd } from "../content/file_end.ts";
import { Problem, type Remark } from "../text/problem.ts";
import { Body } from "./body/body.ts";
import { feed } from "./body/feed.ts";
import { textAtStart } from "./content.ts";
import { MAX_LAYERS, peel, type Peeled, type Peeling, unpacks } from "./layers.ts";
import { Notes } from "./notes.ts";
import type { Request } from "./request.ts";
import { Scanner, type Scanning } from "./scanner/scanner.ts";
import { type Opened, openLayer, wrappersFor } from "./wrappers/recognise.ts";
import type { Child, Proof, Wrapper } from "./wrappers/wrapper.ts";

// Content is searched for values if this much of its start is text.
const TEXT_PROBE = 64;

export class Value {
  /** What the formats around it guarantee. */
  readonly proof: Proof;
  /** How many values it stands in. */
  readonly depth: number;
  /** The nearest of those that was decoded. Its content is the text that `range` is in. */
  readonly outer?: Value;
  private peeled?: Peeled;
  private decodedText?: Excerpt;
  /** How much may still be decompressed. A value shares that with those inside it. */
  private peeling: Peeling;

  constructor(readonly child: Child, readonly request: Request, readonly parent?: Value) {
    const { proof, isDeclared } = child;
    this.outer = parent?.isEncoded ? parent : parent?.outer;
    const inherited = parent?.isEncoded ? {} : parent?.proof ?? {};
    this.proof = proof || isDeclared
      ? { ...inherited, ...proof, ...isDeclared && { isDeclared } }
      : inherited;
    this.depth = parent ? parent.depth + 1 : 0;
    this.peeling = this.outer?.peeling ??
      { packer: request.packer, room: request.maxInflated ?? Infinity };
  }

  static of(text: Excerpt, request: Request): Value {
    return new Value({ text, encoded: true }, request);
  }

  below(child: Child): Value {
    return new Value(child, this.request, this);
  }

  /** Whether it is known to be one encoded value, with no wrapper left. */
  get isEncoded(): boolean {
    return !!this.child.found || !!this.parent?.child.wrapper;
  }

  get codec(): Codec {
    return this.child.found?.codec ?? this.proof.codec ?? this.request.codec;
  }

  /** Where it is written, in the user's text or else in the content of `outer`. */
  get range(): [start: number, end: number] {
    return this.child.text.range;
  }

  /** The wrappers that its text may be in. `byName` is set while a name is being looked up. */
  wrappers(byName: boolean): Wrapper[] {
    const { text, wrapper, found, decode, openReader } = this.child;
    if (wrapper || found || decode || openReader) return wrapper ? [wrapper] : [];
    return wrappersFor(text.text, this.options, this.proof, byName);
  }

  /** What the first of these wrappers that fits finds in its text. */
  open(wrappers: readonly Wrapper[]): Opened | undefined {
    const { options } = this;
    return openLayer(
      this.child.text,
      this.proof.oneValue ? { ...options, join: true } : options,
      wrappers,
    );
  }

  /** Decodes a text that has no wrapper left. `output` is memory that it may be decoded into. */
  bytes(notes: Notes = new Notes(), output?: ByteBuffer): Uint8Array {
    const { text, found, decode, openReader } = this.child;
    if (found || decode) return found?.bytes ?? decode!(notes);
    const reader = openReader?.() ?? new Body(this.options, this.proof, this.request.maxBytes);
    output = output ?? new ByteBuffer(text.text.length);
    feed(reader, text, { output, last: true });
    notes.add(reader.notes);
    return output.lend();
  }

  /** Its bytes with every further layer taken off. */
  get content(): Peeled {
    if (this.peeled) return this.peeled;
    // A value that was found by its form has already failed the tests for content.
    if (this.child.found?.evidence === "form") {
      return this.peeled = { steps: [], bytes: this.bytes() };
    }
    const left = MAX_LAYERS - this.outerLayers.length - 1;
    const peeled = this.peeled = peel(this.bytes(), this.peeling, left);
    if (peeled.steps.length >= left && !this.children().next().done) {
      peeled.limit ??= "depth";
      this.decodedText = undefined;
    }
    return peeled;
  }

  /** The encodings that its content is in, outermost first. */
  get layers(): string[] {
    const own = this.child.found?.layer ?? this.codec.name;
    return [own, ...this.content.steps.map(({ layer }) => layer)];
  }

  get outerLayers(): string[] {
    return this.outer ? [...this.outer.outerLayers, ...this.outer.layers] : [];
  }

  /** Why it may not be whole. */
  get warning(): Remark | undefined {
    const { outer, content: { bytes, damage } } = this;
    const endsWithOuter = outer?.warning && this.range[1] >= outer.innerText.text.trimEnd().length;
    return this.child.found?.warning ?? damage ?? missingEnd(bytes) ??
      (endsWithOuter ? outer.warning : undefined);
  }

  /** A scanner for the values in it. */
  scanner(scanning?: Scanning): Scanner {
    return new Scanner(this.innerText, {
      ...scanning,
      unpacks: (bytes) => unpacks(bytes, this.peeling),
    });
  }

  /** The values in it, by the format that it is known to have, or else by the scanner. */
  *children(scanning?: Scanning): Generator<Value> {
    const layer = this.child.wrapper && this.open([this.child.wrapper])!.layer;
    if (layer instanceof Problem) throw layer;
    const children = layer?.children.filter(({ onlyByName }) => !onlyByName);
    for (const child of children ?? this.scanner(scanning).children()) yield this.below(child);
  }

  /** Itself and every value in it, through all layers, each before those that it holds. */
  *descendants(asked?: string): Generator<Value> {
    yield this;
    for (const child of this.children({ asked })) yield* child.descendants(asked);
  }

  private get options(): Request {
    const { codec } = this.proof;
    return codec ? { ...this.request, codec } : this.request;
  }

  /** The text that values may stand in: its content if it is encoded, and else its own. */
  get innerText(): Excerpt {
    if (!this.isEncoded) return this.child.text;
    if (this.decodedText) return this.decodedText;
    const { bytes, limit } = this.content;
    const isText = !limit && textAtStart(bytes, TEXT_PROBE) !== undefined;
    return this.decodedText = new Excerpt(isText && bytesToString(bytes, "utf-8") || "");
  }
}
