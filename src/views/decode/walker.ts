// The tree as `decode` reads it: one way down, to the value that was asked for or is the only one.
import type { ByteBuffer } from "../../engine/byte_buffer.ts";
import { loneSurrogateIn } from "../../engine/charset.ts";
import { concat } from "../../engine/concat.ts";
import { checkDecodedSize } from "../../engine/limits.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { missingEnd } from "../../content/file_end.ts";
import { mayBeValue } from "../../text/names.ts";
import { printable } from "../../text/printable.ts";
import { type NamedValue, orProblem, Problem } from "../../text/problem.ts";
import { lookalikesOf } from "../../tree/body/lookalikes.ts";
import { plainWordDoubt } from "../../tree/body/plain_word.ts";
import { isBase64 } from "../../tree/families.ts";
import { Notes } from "../../tree/notes.ts";
import { checkHeldSize, type Request } from "../../tree/request.ts";
import { Value } from "../../tree/value.ts";
import { dataUrl } from "../../tree/wrappers/data_url.ts";
import { json, yaml } from "../../tree/wrappers/documents.ts";
import { joinedBlocks, labelled, labelRemedies } from "../../tree/wrappers/pem.ts";
import { paddedValues, variables } from "../../tree/wrappers/variables.ts";
import type { Child, Layer, Listing, Wrapper } from "../../tree/wrappers/wrapper.ts";
import { withAdvice } from "./advice.ts";
import { encodedAmong, MAX_OFFERED, onlyValue } from "./choosing.ts";
import { checkForDamage } from "./damage.ts";
import { distinctLabels, labelOf, pick } from "./field_path.ts";
import { behindLabel } from "./labels.ts";
import { foundIn, isInCodec, maySearch, namedIn } from "./search.ts";

const OTHER_VALUES = {
  reason: "the text holds values in other encodings too, which were left out",
};
// The most wrappers that may be nested. Each costs another pass over the text.
export const MAX_DEPTH = 16;
// A message names no more of the values of a listing that do not decode.
const MAX_NAMED_FAULTS = 5;

/** The state that is passed down from a layer to its children. */
interface Scope {
  /** The names that led here, each with a dot after it. */
  path: string;
  /** The request's demands that are not yet met. The layer that meets a demand unsets it. */
  field?: string;
  dataUrl?: boolean;
  pem?: string;
  /** Set inside one of a document's values, which must all be accounted for. */
  isPicked?: boolean;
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
    const [root, scope] = [Value.of(text, this.request), { path: "", field, dataUrl, pem }];
    try {
      return this.readValue(root, scope);
    } catch (error) {
      if (!(error instanceof NoSuchName) || !maySearch(root, field)) throw error;
      // A caption stands outside its value's field, and may have escapes that a wrapper has undone.
      const captioned = namedIn([root], field!).filter(({ caption }) => caption !== undefined);
      if (!captioned.length) throw error;
      this.notes = new Notes();
      this.notes.steps.add("surrounding text");
      return this.readMatch(root, captioned, scope);
    }
  }

  /** Decodes the PEM blocks that follow a streamed block. */
  readRest(streamed: Pick<Child, "label">, children: readonly Child[]): Uint8Array[] {
    const blocks = labelled(children, this.request.pem);
    if (blocks.length) this.notes.doubt(joinedBlocks([streamed, ...blocks]));
    return blocks.map((child) => this.readValue(new Value(child, this.request), { path: "" }));
  }

  private readValue(value: Value, scope: Scope): Uint8Array {
    const { notes } = this;
    const { child, child: { fault, step, doubt, encoded, found, text } } = value;
    if (fault) throw fault();
    if (found?.warning?.isGrave) {
      text.fail("ambiguous", 0, `a value starts here, but ${found.warning.reason}`);
    }
    if (child.isDeclared && !isBase64(value.codec)) {
      text.fail("character", 0, "its format says that this value is base64", [{ type: "base64" }]);
    }
    if (step) notes.steps.add(step);
    notes.doubt(doubt, found?.warning);
    const bytes = encoded ? this.readEncoded(value, scope) : this.readUnencoded(child, scope);
    checkDecodedSize(bytes.length, this.request.maxBytes ?? Infinity);
    notes.doubt(child.verify?.(bytes, bytes.length));
    // A document's unencoded value is returned as UTF-8, so its declared charset does not apply.
    if (encoded || child.decode) notes.declare(child, bytes);
    if (typeof child.key === "string") notes.name ??= child.key;
    return bytes;
  }

  private readUnencoded({ text, decode }: Child, scope: Scope): Uint8Array {
    if (scope.field !== undefined) throw noNames(text);
    const stray = decode ? -1 : loneSurrogateIn(text.text);
    if (stray >= 0) text.fail("charset", stray, "the value is not UTF-8 text");
    this.notes.doubt({ reason: "the value is not encoded, and is given as it stands" });
    return decode?.(this.notes) ?? encodeUtf8(text.text);
  }

  private readEncoded(value: Value, scope: Scope): Uint8Array {
    const { text } = value.child;
    const unlabelled = scope.field === undefined && value.depth < MAX_DEPTH && behindLabel(value);
    if (unlabelled) return this.readValue(value.below(unlabelled), scope);
    const wrappers = value.wrappers(scope.field !== undefined);
    if (wrappers.length) checkHeldSize(text.text.length);
    const opened = value.open(wrappers);
    if (!opened || opened.layer instanceof Problem) {
      const decoded = opened?.layer as Problem ?? orProblem(() => this.decode(value, scope));
      if (!(decoded instanceof Problem)) return decoded;
      const isSearched = (wrappers.length || scope.field !== undefined) &&
        maySearch(value, scope.field);
      if (!isSearched || value.depth >= MAX_DEPTH) throw decoded;
      if (scope.field === undefined) checkForDamage(value, this.notes);
      return this.search(value, decoded, opened?.wrapper, scope);
    }
    if (value.depth >= MAX_DEPTH) throw tooDeep(text);
    const { wrapper, layer } = opened;
    // One "=" is all that a variable needs, so it proves nothing.
    const isUnproven = wrapper === variables || wrapper === paddedValues;
    if (isUnproven && scope.field === undefined) checkForDamage(value, this.notes);
    if (wrapper.name) this.notes.steps.add(wrapper.name);
    this.notes.doubt(...layer.doubts ?? []);
    if (layer.isSearched) {
      return this.search(
        value,
        text.problem("length", 0, `the ${wrapper.name} holds no encoded value`),
        wrapper,
        scope,
      );
    }
    return this.readLayer(value, layer, {
      ...scope,
      dataUrl: scope.dataUrl && wrapper !== dataUrl,
    });
  }

  /**
   * Scans for values inside a text that failed with `problem`, which is rethrown if that does not
   * help. `wrapper` is the one, if any, that recognised the text but could not open it.
   */
  private search(
    value: Value,
    problem: Problem,
    wrapper: Wrapper | undefined,
    scope: Scope,
  ): Uint8Array {
    const isDocument = wrapper === json || wrapper === yaml;
    // The document is truncated, and the missing part may have held the wanted value.
    if (isDocument && problem.kind === "length") throw problem;
    const { found: all, named } = foundIn(value, scope.field);
    const urls = scope.dataUrl ? all.filter(({ found }) => found?.urlStart !== undefined) : [];
    const found = urls.length ? urls : all;
    const inCodec = found.filter(isInCodec);
    const leavesOut = scope.field === undefined && inCodec.length === 1 && found.length > 1 &&
      !urls.length;
    if (leavesOut) this.notes.doubt(OTHER_VALUES);
    const children = named.length ? named : leavesOut ? inCodec : found;
    // For JSON Lines with several values, the remedy `lines` helps more than a list of names.
    const isJsonLines = isDocument && problem.remedies.length > 0;
    if (!children.length || isJsonLines && children.length > 1) {
      throw problem;
    }
    if (isDocument && !isJsonLines) this.notes.doubt({ reason: problem.reason });
    this.notes.steps.add("surrounding text");
    if (named.length) return this.readMatch(value, named, scope);
    if (scope.field !== undefined) throw this.noSuchName(value, found, scope);
    if (children.length > 1) {
      const several = value.child.text.problem(
        "ambiguous",
        0,
        "the text holds several encoded values",
        [{ lines: true }],
      );
      throw this.withChoices(several, value, children, scope);
    }
    if (scope.isPicked) {
      this.notes.doubt({ reason: "the value holds other text too, which was left out" });
    }
    this.noteTaken(children[0]);
    return this.readValue(value.below(children[0]), scope);
  }

  private readLayer(value: Value, layer: Layer, scope: Scope): Uint8Array {
    const { text } = value.child;
    if (!layer.select && layer.children.length && layer.children[0].key === undefined) {
      return this.readUnnamed(value, layer.children, scope);
    }
    if (scope.field !== undefined) return this.readNamed(value, layer, scope, scope.field);
    const { children, listing, cutShort } = layer;
    if (cutShort) throw cutShort;
    const main = mainOf(children);
    if (!main.length) text.fail("length", 0, "the text holds no encoded value");
    if (listing) return this.readListing(value, listing, children, scope);
    const only = onlyValue(main) ?? this.onlyEncoded(value, main, scope);
    if (layer.namesChoice || main.length > 1) this.noteTaken(only);
    if (!only.text.text) this.notes.doubt({ reason: "the value is empty" });
    return this.readValue(value.below(only), { ...scope, isPicked: true });
  }

  private noteTaken(child: Child): void {
    const name = typeof child.key === "string" ? printable(labelOf(child)) : undefined;
    this.notes.taken = {
      position: child.text.origin(0),
      name: name && !mayBeValue(name) ? name : undefined,
    };
  }

  /** The only child that is evidently encoded. Without exactly one, throws with the choices. */
  private onlyEncoded(value: Value, children: Child[], scope: Scope): Child {
    const { encoded, isSure, leavesOut } = encodedAmong(value, children);
    if (leavesOut) this.notes.doubt(OTHER_VALUES);
    if (isSure && encoded.length === 1) return encoded[0];
    const problem = value.child.text.problem("ambiguous", 0, "the text holds named values");
    throw this.withChoices(
      problem,
      value,
      isSure || encoded.length > 1 ? encoded : children,
      scope,
    );
  }

  /** Decodes unnamed children and concatenates their bytes, as for the blocks of a PEM file. */
  private readUnnamed(value: Value, children: readonly Child[], scope: Scope): Uint8Array {
    const isPem = children[0].label !== undefined;
    const taken = isPem ? labelled(children, scope.pem) : children;
    if (!taken.length) {
      value.child.text.fail("character", 0, "no PEM block has that label", labelRemedies(children));
    }
    if (isPem && taken.length > 1) this.notes.doubt(joinedBlocks(taken));
    const inner = isPem ? { ...scope, pem: undefined } : scope;
    const pieces = taken.map((child) => this.readValue(value.below(child), inner));
    return pieces.length === 1 ? pieces[0] : concat(pieces);
  }

  /** Decodes all the values of a Secret or a token. Each warning starts with its value's name. */
  private readListing(
    value: Value,
    listing: Listing,
    children: readonly Child[],
    scope: Scope,
  ): Uint8Array {
    const { notes } = this;
    if (listing.step) notes.steps.add(listing.step);
    const faults: Problem[] = [];
    const values = children.filter(({ onlyByName }) => !onlyByName).flatMap((child) => {
      const [name, own] = [labelOf(child), this.notes = new Notes()];
      const bytes = orProblem(() =>
        this.readValue(value.below(child), { ...scope, isPicked: true })
      );
      this.notes = notes;
      if (bytes instanceof Problem) {
        faults.push(
          new Problem(
            bytes.kind,
            bytes.position,
            `${printable(name)}: ${bytes.reason}`,
            bytes.remedies,
          ),
        );
        return [];
      }
      for (const step of own.steps) notes.steps.add(step);
      for (const { reason } of own.doubts.values()) {
        notes.doubt({ reason: `${printable(name)}: ${reason}` });
      }
      return { name, bytes: child.encoded && this.request.finishListed?.(bytes) || bytes };
    });
    // A token's signature is left out of the listing, but is a value to offer. A Secret's kind is none.
    const offered = children.filter(({ onlyByName, proof }) => !onlyByName || proof?.codec);
    this.values = this.offer(value, offered, scope);
    if (!faults.length) return listing.write(values);
    const [first] = faults;
    const more = faults.length > MAX_NAMED_FAULTS
      ? `; and ${faults.length - MAX_NAMED_FAULTS} more`
      : "";
    const reason = faults.slice(0, MAX_NAMED_FAULTS).map(({ reason }) => reason).join("; ") + more;
    const problem = new Problem(first.kind, first.position, reason, first.remedies);
    throw Object.assign(problem, { rest: listing.standsApart ? listing.write(values) : undefined });
  }

  private readNamed(value: Value, layer: Layer, scope: Scope, field: string): Uint8Array {
    const { cutShort } = layer;
    const picked = pick(layer, field);
    // With no match, look for the name inside the only value, which may be a document itself.
    const main = picked ? [] : mainOf(layer.children);
    try {
      if (cutShort) this.notes.doubt({ reason: cutShort.reason });
      if (picked) return this.readMatch(value, picked.matches, scope, picked.rest);
      if (main.length === 1) return this.readValue(value.below(main[0]), scope);
    } catch (error) {
      if (!(error instanceof NoSuchName) || error.values && picked) throw error;
    }
    if (cutShort) throw cutShort;
    // The name may stand in the text of a value, or in what one decodes to.
    const texts = layer.children.filter(({ encoded }) => encoded).map((child) =>
      value.below(child)
    );
    let named = maySearch(value, field) ? namedIn(texts, field) : [];
    // A mail's headers are in none of its parts. What is in no field of a document is a comment.
    const isDocument = layer.select || layer.children.some(({ token }) => token);
    if (!named.length && !isDocument && maySearch(value, field)) named = namedIn([value], field);
    if (named.length) return this.readMatch(value, named, scope);
    throw this.noSuchName(
      value,
      mainOf(layer.children).length ? mainOf(layer.children) : layer.children,
      scope,
    );
  }

  /** Reads the child that a name stands for. It may stand for several, if they are all alike. */
  private readMatch(parent: Value, matches: Child[], scope: Scope, rest?: string): Uint8Array {
    const [first] = matches;
    const other = matches.find(({ text, encoded }) =>
      text.text !== first.text.text || encoded !== first.encoded
    );
    if (other) {
      const problem = other.text.problem("ambiguous", 0, `that names ${matches.length} values`);
      throw this.withChoices(problem, parent, matches, scope);
    }
    const path = `${scope.path}${labelOf(first)}.`;
    return this.readValue(parent.below(first), { ...scope, path, field: rest, isPicked: true });
  }

  private noSuchName(parent: Value, children: readonly Child[], scope: Scope): Problem {
    const problem = new NoSuchName("character", parent.range[0], "no value has that name");
    return this.withChoices(problem, parent, children, scope);
  }

  private decode(value: Value, scope: Scope): Uint8Array {
    const { notes, spare } = this;
    const { child: { text, found, decode, openReader }, proof, codec } = value;
    if (scope.field !== undefined) throw noNames(text);
    if (scope.dataUrl && found?.urlStart === undefined) {
      text.fail("character", 0, "the text holds no data URL");
    }
    if (scope.pem !== undefined) text.fail("character", 0, "the text holds no PEM block");
    if (this.decodedLength) checkHeldSize(this.decodedLength + text.text.length);
    this.decodedLength += text.text.length;
    if (spare) [spare.length, this.spare] = [0, undefined];
    const bytes = orProblem(() => value.bytes(notes, spare));
    if (bytes instanceof Problem) throw withAdvice(bytes, text.text, { ...this.request, codec });
    // Lines are decoded in bulk where they can be, which cannot look into each.
    if (!this.request.lines) notes.doubt(missingEnd(bytes));
    if (found || decode || openReader || proof.flat) return bytes;
    notes.doubt(...lookalikesOf(text.text, { ...this.request, codec }));
    if (scope.isPicked && !proof.isDeclared && !proof.oneValue) {
      notes.doubt(plainWordDoubt(text.text, bytes, codec));
    }
    return bytes;
  }

  /** Values that a front end can show or offer, each read only when it asks. */
  private offer(parent: Value, children: readonly Child[], scope: Scope): NamedValue[] {
    const offered = children.slice(0, MAX_OFFERED);
    return distinctLabels(offered).map((label, at) => ({
      name: scope.path + label,
      codecName: offered[at].proof?.codec?.name,
      hasParts: !!offered[at].wrapper,
      read: () =>
        new Walk(this.request).readValue(parent.below(offered[at]), { ...scope, field: undefined }),
    }));
  }

  private withChoices(
    problem: Problem,
    parent: Value,
    children: readonly Child[],
    scope: Scope,
  ): Problem {
    problem.values = this.offer(parent, children, scope);
    return problem;
  }
}

function mainOf(children: readonly Child[]): Child[] {
  return children.filter(({ onlyByName }) => !onlyByName);
}

function noNames(text: Excerpt): Problem {
  const reason = text.text ? "the text has no named values to pick from" : "the text is empty";
  return new NoSuchName("character", text.origin(0), reason);
}

export function tooDeep(text: Excerpt): Problem {
  return text.problem("character", 0, `the text is wrapped over ${MAX_DEPTH} times`);
}
