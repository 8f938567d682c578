// Goes down through a text's layers to its bytes. Recursion, paths, limits and notes are all here.
import { ByteBuffer } from "../../engine/byte_buffer.ts";
import { loneSurrogateIn } from "../../engine/charset.ts";
import { concat } from "../../engine/concat.ts";
import { checkDecodedSize } from "../../engine/limits.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import type { Excerpt } from "../../formats/excerpt.ts";
import { nameOf, type Path } from "../../formats/field.ts";
import { type NamedValue, orProblem, Problem } from "../../formats/problem.ts";
import { mayBeValue } from "../../formats/names.ts";
import { PEM_BEGIN } from "../../formats/pem.ts";
import { printable } from "../../formats/printable.ts";
import { withAdvice } from "./advice.ts";
import { Body } from "../body/body.ts";
import { goesStraightToCodec } from "../families.ts";
import { feed } from "../body/feed.ts";
import { pick } from "./field_path.ts";
import { isSearchable } from "../find/finder.ts";
import type { Child, Layer, Proof, Wrapper } from "../layer.ts";
import { lookalikesOf, plainWordDoubt } from "../body/lookalikes.ts";
import { Notes } from "../notes.ts";
import { openLayer, wrappersFor } from "../wrappers/recognise.ts";
import { checkHeldSize, type ReadOptions, type Request } from "../request.ts";
import { dataUrl, withDeclarations } from "../wrappers/data_url.ts";
import { json, yaml } from "../wrappers/documents.ts";
import { encodedAmong, foundLayer, valuesNamed } from "../wrappers/found.ts";
import { joinedBlocks, labelled, labelRemedies } from "../wrappers/pem.ts";

// The most wrappers that may be nested. Each costs another pass over the text.
export const MAX_DEPTH = 16;
// The most values that are offered to choose from. No menu shows more.
const MAX_OFFERED = 2000;

/** The state that is passed down from a layer to its children. */
interface Scope {
  depth: number;
  proof: Proof;
  /** The names that led here, each with a dot after it. */
  path: string;
  /** The request's demands that are not yet met. The layer that meets a demand unsets it. */
  field?: string;
  dataUrl?: boolean;
  pem?: string;
  /** Set inside a value that was picked automatically, as the only candidate in its document. */
  unasked?: boolean;
}

/** The name that was asked for is nowhere below. */
class NoSuchName extends Problem {}

/** Unwraps and decodes one text for one request. */
export class Walk {
  notes: Notes = new Notes();
  /** Set where the result lists several named values. */
  values?: readonly NamedValue[];
  /** How much text has been decoded. It is capped, as YAML aliases can repeat a value endlessly. */
  private decodedLength = 0;

  /** `spare` is memory that the first value may be decoded into. */
  constructor(private request: Request, private spare?: ByteBuffer) {}

  read(text: Excerpt): Uint8Array {
    const { field, dataUrl, pem } = this.request;
    return this.readChild({ text, encoded: true }, {
      depth: 0,
      proof: {},
      path: "",
      field,
      dataUrl,
      pem,
    });
  }

  /** Decodes the PEM blocks that follow a streamed block. */
  readRest(streamed: Pick<Child, "label">, children: readonly Child[]): Uint8Array[] {
    const blocks = labelled(children, this.request.pem);
    if (blocks.length) this.notes.doubt(joinedBlocks([streamed, ...blocks]));
    return blocks.map((child) => this.readChild(child, { depth: 1, proof: {}, path: "" }));
  }

  private readChild(child: Child, outer: Scope): Uint8Array {
    if (child.fault) throw child.fault();
    if (child.step) this.notes.steps.add(child.step);
    if (child.doubt) this.notes.doubt(child.doubt);
    const scope = child.proof ? { ...outer, proof: { ...outer.proof, ...child.proof } } : outer;
    const bytes = child.encoded ? this.readEncoded(child, scope) : this.readUnencoded(child, scope);
    checkDecodedSize(bytes.length, this.request.maxBytes ?? Infinity);
    const doubt = child.verify?.(bytes, bytes.length);
    if (doubt) this.notes.doubt(doubt);
    // An unencoded value is returned as UTF-8, so its declared charset does not apply.
    if (child.encoded) this.notes.declare(child, bytes);
    if (typeof child.key === "string") this.notes.name ??= child.key;
    return bytes;
  }

  private readUnencoded({ text }: Child, scope: Scope): Uint8Array {
    if (scope.field !== undefined) throw noNames(text);
    const stray = loneSurrogateIn(text.text);
    if (stray >= 0) text.fail("charset", stray, "the value is not UTF-8 text");
    this.notes.doubt({ reason: "the value is not encoded, and is given as it stands" });
    return encodeUtf8(text.text);
  }

  private readEncoded(child: Child, scope: Scope): Uint8Array {
    const { text } = child;
    const { codec } = scope.proof;
    const reading = codec ? { ...this.request, codec } : this.request;
    const wrappers = child.openReader
      ? []
      : wrappersFor(text.text, reading, scope.proof, scope.field !== undefined);
    if (wrappers.length) checkHeldSize(text.text.length);
    const opened = openLayer(
      text,
      scope.proof.oneValue ? { ...reading, join: true } : reading,
      wrappers,
    );
    if (!opened || opened.layer instanceof Problem) {
      const decoded = opened?.layer as Problem ??
        orProblem(() => this.decode(child, reading, scope));
      if (!(decoded instanceof Problem)) return decoded;
      if (!wrappers.length || !this.maySearch(scope)) throw decoded;
      return this.search(text, decoded, opened?.wrapper, scope);
    }
    if (scope.depth === MAX_DEPTH) throw tooDeep(text);
    const { wrapper, layer } = opened;
    if (wrapper.name) this.notes.steps.add(wrapper.name);
    const inner = {
      ...scope,
      depth: scope.depth + 1,
      dataUrl: scope.dataUrl && wrapper !== dataUrl,
    };
    return this.readLayer(text, layer, inner);
  }

  /** Whether the scanner may look for values in a text that could not be decoded. */
  private maySearch({ proof, depth }: Scope): boolean {
    const { request } = this;
    return !proof.flat && !proof.oneValue && !goesStraightToCodec(request) &&
      isSearchable(request.codec) &&
      depth < MAX_DEPTH;
  }

  /**
   * Scans for values inside a text that failed with `problem`, which is rethrown if that does not
   * help. `damaged` is the wrapper, if any, that recognised the text but could not open it.
   */
  private search(
    text: Excerpt,
    problem: Problem,
    damaged: Wrapper | undefined,
    scope: Scope,
  ): Uint8Array {
    const isDocument = damaged === json || damaged === yaml;
    // The document is truncated, and the missing part may have held the wanted value.
    if (isDocument && problem.kind === "length") throw problem;
    const layer = foundLayer(text, this.request.codec, scope.field);
    // For JSON Lines with several values, the remedy `lines` helps more than a list of names.
    const isJsonLines = isDocument && problem.remedies.length > 0;
    if (!layer || isJsonLines && layer.children.length > 1) throw problem;
    if (isDocument && !isJsonLines) this.notes.doubt({ reason: problem.reason });
    this.notes.steps.add("surrounding text");
    return this.readLayer(text, withDeclarations(layer, text), {
      ...scope,
      depth: scope.depth + 1,
    });
  }

  private readLayer(source: Excerpt, layer: Layer, scope: Scope): Uint8Array {
    for (const doubt of layer.doubts ?? []) this.notes.doubt(doubt);
    if (!layer.select && layer.children.length && layer.children[0].key === undefined) {
      return this.readUnnamed(source, layer.children, scope);
    }
    if (scope.field !== undefined) return this.readNamed(source, layer, scope, scope.field);
    const { children, listing, cutShort } = layer;
    if (cutShort) throw cutShort;
    const main = children.filter(({ onlyByName }) => !onlyByName);
    if (!main.length) source.fail("length", 0, "the text holds no encoded value");
    if (listing) {
      if (listing.step) this.notes.steps.add(listing.step);
      const bytes = listing.write(main.map((child) => ({
        name: labelOf(child),
        read: () => this.readListed(child, scope),
      })));
      this.values = this.offer(main, scope);
      return bytes;
    }
    const only = onlyValue(main) ?? this.onlyEncoded(source, main, layer, scope);
    if (layer.isFound || layer.namesChoice || main.length > 1) {
      const name = typeof only.key === "string" ? printable(labelOf(only)) : undefined;
      this.notes.taken = {
        position: only.text.origin(0),
        name: name && !mayBeValue(name) ? name : undefined,
      };
    }
    if (!only.text.text) this.notes.doubt({ reason: "the value is empty" });
    return this.readChild(only, { ...scope, unasked: true });
  }

  /** The only child that is evidently encoded. Without exactly one, throws with the choices. */
  private onlyEncoded(source: Excerpt, children: Child[], layer: Layer, scope: Scope): Child {
    const { encoded, isSure } = layer.isFound
      ? { encoded: children, isSure: true }
      : encodedAmong(children, this.request.codec, MAX_OFFERED);
    if (isSure && encoded.length === 1) return encoded[0];
    const reason = layer.isFound
      ? "the text holds several encoded values"
      : "the text holds named values";
    const problem = source.problem("ambiguous", 0, reason, layer.isFound ? [{ lines: true }] : []);
    throw this.withChoices(problem, isSure || encoded.length > 1 ? encoded : children, scope);
  }

  /** Decodes unnamed children and concatenates their bytes, as for the blocks of a PEM file. */
  private readUnnamed(source: Excerpt, children: readonly Child[], scope: Scope): Uint8Array {
    const isPem = children[0].label !== undefined;
    const taken = isPem ? labelled(children, scope.pem) : children;
    if (!taken.length) {
      source.fail("character", 0, "no PEM block has that label", labelRemedies(children));
    }
    if (isPem && taken.length > 1) this.notes.doubt(joinedBlocks(taken));
    const pieces = taken.map((child) =>
      this.readChild(child, isPem ? { ...scope, pem: undefined } : scope)
    );
    return pieces.length === 1 ? pieces[0] : concat(pieces);
  }

  /** Decodes one value of a listing, and prefixes its warnings with its name. */
  private readListed(child: Child, scope: Scope): Uint8Array {
    const { notes } = this;
    const own = this.notes = new Notes();
    const bytes = this.readChild(child, scope);
    this.notes = notes;
    for (const step of own.steps) notes.steps.add(step);
    for (const { reason } of own.doubts.values()) {
      notes.doubt({ reason: `${printable(labelOf(child))}: ${reason}` });
    }
    return child.encoded && this.request.finishListed?.(bytes) || bytes;
  }

  private readNamed(source: Excerpt, layer: Layer, scope: Scope, field: string): Uint8Array {
    const { cutShort } = layer;
    const picked = pick(layer, field);
    // With no match, look for the name inside the only value, which may be a document itself.
    const { matches, rest } = picked ??
      { matches: onlyMainChild(layer.children), rest: field };
    const [first] = matches;
    const other = matches.slice(1).find(({ text, encoded }) =>
      text.text !== first.text.text || encoded !== first.encoded
    );
    if (other) {
      const reason = `that names ${matches.length} values`;
      if (nameOf(other as Path) === nameOf(first as Path)) {
        other.text.fail("ambiguous", 0, `${reason}; give the one that is meant alone`);
      }
      throw this.withChoices(other.text.problem("ambiguous", 0, reason), matches, scope);
    }
    try {
      if (first && cutShort) this.notes.doubt({ reason: cutShort.reason });
      const path = picked ? `${scope.path}${labelOf(first)}.` : scope.path;
      if (first) return this.readChild(first, { ...scope, path, field: rest });
    } catch (error) {
      if (!(error instanceof NoSuchName) || error.values) throw error;
    }
    if (cutShort) throw cutShort;
    const { children } = layer;
    // The name may stand in the text of a value, or in what one decodes to.
    const inside = layer.isFound || !this.maySearch(scope)
      ? []
      : children.flatMap(({ text, encoded }) =>
        encoded ? valuesNamed(text, this.request.codec, field) : []
      );
    if (inside.length) {
      return this.readNamed(source, { children: inside, isFound: true }, scope, field);
    }
    const main = children.filter(({ onlyByName }) => !onlyByName);
    const missing = new NoSuchName("character", source.origin(0), "no value has that name");
    throw this.withChoices(missing, main.length ? main : children, scope);
  }

  private decode({ text, openReader }: Child, reading: ReadOptions, scope: Scope): Uint8Array {
    if (scope.field !== undefined) throw noNames(text);
    if (scope.dataUrl) text.fail("character", 0, "the text holds no data URL");
    if (scope.pem !== undefined) text.fail("character", 0, "the text holds no PEM block");
    if (this.decodedLength) checkHeldSize(this.decodedLength + text.text.length);
    this.decodedLength += text.text.length;
    const reader = openReader?.() ?? new Body(reading, scope.proof, this.request.maxBytes);
    const output = this.spare ?? new ByteBuffer(text.text.length);
    [output.length, this.spare] = [0, undefined];
    try {
      feed(reader, text, { output, last: true });
    } catch (error) {
      throw error instanceof Problem ? withAdvice(error, text.text, reading) : error;
    }
    const bytes = output.lend();
    this.notes.add(reader.notes);
    if (!openReader && !scope.proof.flat) {
      for (const doubt of lookalikesOf(text.text, reading.codec)) this.notes.doubt(doubt);
      const doubt = scope.unasked && plainWordDoubt(text.text, bytes);
      if (doubt) this.notes.doubt(doubt);
    }
    return bytes;
  }

  /** Values that a front end can show or offer, each read only when it asks. */
  private offer(children: readonly Child[], scope: Scope): NamedValue[] {
    return children.slice(0, MAX_OFFERED).map((child) => ({
      name: scope.path + labelOf(child),
      codecName: child.proof?.codec?.name,
      read: () => new Walk(this.request).readChild(child, { ...scope, field: undefined }),
    }));
  }

  private withChoices(problem: Problem, children: readonly Child[], scope: Scope): Problem {
    problem.values = this.offer(children, scope);
    return problem;
  }
}

function labelOf(child: Child): string {
  return child.alias ?? nameOf(child as Path);
}

function onlyMainChild(children: readonly Child[]): Child[] {
  const main = children.filter(({ onlyByName }) => !onlyByName);
  return main.length === 1 ? main : [];
}

/** The value to decode when no name is given: the only child, or the only one that holds PEM. */
function onlyValue(children: readonly Child[]): Child | undefined {
  const candidates = children.length === 1
    ? children
    : children.filter(({ text }) => text.text.includes(PEM_BEGIN));
  return candidates.length === 1 && candidates[0].encoded ? candidates[0] : undefined;
}

function noNames(text: Excerpt): Problem {
  const reason = text.text ? "the text has no named values to pick from" : "the text is empty";
  return new NoSuchName("character", text.origin(0), reason);
}

export function tooDeep(text: Excerpt): Problem {
  return text.problem("character", 0, `the text is wrapped over ${MAX_DEPTH} times`);
}
