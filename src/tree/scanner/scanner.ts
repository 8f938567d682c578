// Finds encoded values in any text, which may arrive in chunks.
import { base64url } from "../../codecs/base64/presets.ts";
import { runStarts } from "../../engine/runs.ts";
import type { Codec } from "../../engine/types.ts";
import { decodeUtf8 } from "../../engine/utf8.ts";
import { parseJson } from "../../formats/json_fields.ts";
import { isWordLike } from "../../formats/names.ts";
import { textAtStart } from "../content.ts";
import { type Declaration, declarationsIn } from "./declared.ts";
import { type Edge, edgesOf } from "./edges.ts";
import {
  asBase64,
  type Evidence,
  judge,
  type Judged,
  type Judging,
  symbolValues,
} from "./evidence.ts";
import { afterDiffMark, endOfRun, type Extent, extentOf, singleLine, symbolsOf } from "./extent.ts";
import { nameBefore } from "./naming.ts";
import { SECRET_REACH } from "./secrets.ts";
import { type Location, Unescaper } from "./unescaper.ts";

/** A value in the text, with its outermost layer taken off. */
export interface Span {
  start: Location;
  end: number;
  name?: string;
  codec: Codec;
  bytes: Uint8Array;
  evidence: Evidence;
  /** Set for a part of a JWT. */
  part?: "header" | "payload";
  /** For a value over `maxLength`: its full size in bytes. `bytes` then holds only the start. */
  fullSize?: number;
  /** With `provesEdges`: how certain it is that the value starts and ends here. */
  edges?: Edge;
}

export interface Scanning extends Judging {
  /** The most characters that a value may have. */
  maxLength?: number;
  /** A name whose values count however short they are. */
  asked?: string;
  provesEdges?: boolean;
}

/** A value as indices into the scanner's own text. */
type Hit = Omit<Span, "start"> & { start: number };

// A result depends on at most this much text to each side. Keeping that much makes the results
// independent of where the chunks split. A bare sum would stay in every bundle.
const CONTEXT = /* @__PURE__ */ (() => SECRET_REACH + 0x1000)();
const STEP = 0x20000;
// A value over `maxLength` is judged by this many of its first symbols.
const HEAD_SYMBOLS = 4096;

export class Scanner {
  private unescaper = new Unescaper();
  /** The text without its escapes, from `base` on. */
  private text = "";
  private base = 0;
  /** Where the search goes on. */
  private next = 0;
  /** Lines before this index failed as one wrapped value, so each is now tried alone. */
  private singleLinesUntil = 0;
  /** The text length at which to retry a value that had not ended yet; 0 if there is none. */
  private retryAt = 0;
  /** A value over `maxLength` that has not ended. It continues at `next`. */
  private oversize?: Span;

  constructor(private scanning: Scanning = {}) {}

  add(chunk: string): void {
    this.text += this.unescaper.write(chunk, false);
  }

  /** Accounts for lines that the sieve dropped, so that line numbers stay right. */
  skip(lines: number): void {
    this.unescaper.skip(lines);
  }

  /** Scans the text so far, except for its end, where later chunks could change the result. */
  *search(): Generator<Span> {
    const isDue = this.text.length >= Math.max(this.retryAt, this.next + 2 * CONTEXT);
    if (isDue) yield* this.scan(this.text.length - CONTEXT, "more");
  }

  /** Scans all the complete lines. For use when the input pauses, as with `tail -f`. */
  flush(): Generator<Span> {
    return this.scan(this.text.lastIndexOf("\n") + 1, "paused");
  }

  *end(chunk = ""): Generator<Span> {
    this.text += this.unescaper.write(chunk, true);
    yield* this.scan(this.text.length, "ended");
  }

  private *scan(limit: number, state: "more" | "paused" | "ended"): Generator<Span> {
    const { text, scanning } = this;
    this.retryAt = 0;
    while (this.next < limit && !this.retryAt) {
      const to = Math.min(limit, this.next + STEP);
      const declarations = declarationsIn(text, this.next, to, scanning.asked);
      const starts = runStarts(text, this.next, to);
      if (this.oversize) starts.unshift(this.next);
      for (
        let [run, declared] = [0, 0];
        !this.retryAt && (run < starts.length || declared < declarations.length);
      ) {
        // Merge the two sorted lists. On a tie, the declaration comes first.
        const coming = declarations[declared];
        const declaration = coming && !(starts[run] < coming.start)
          ? declarations[declared++]
          : undefined;
        const start = declaration?.start ?? starts[run++];
        if (start < this.next || !declaration && !this.oversize && isSymbol(text, start - 1)) {
          continue;
        }
        const end = Math.min(
          endOfRun(text, start),
          declaration ? Infinity : coming?.start ?? Infinity,
        );
        const from = afterDiffMark(text, start, end);
        const extent = start < this.singleLinesUntil && !declaration
          ? singleLine(text, from, end)
          : extentOf(text, from, end, !!declaration?.block);
        const mayContinue = state === "more"
          ? extent.reach > text.length - CONTEXT / 2
          : state === "paused" && extent.reach > text.length && extent.bounds.length > 2 &&
            !extent.padding;
        if (this.oversize || extent.reach - start > (scanning.maxLength ?? Infinity)) {
          yield* this.passOversize(extent, declaration, mayContinue);
        } else if (mayContinue) this.wait(start);
        else for (const hit of this.hitsIn(extent, declaration)) yield this.located(hit);
      }
      if (!this.retryAt) this.next = Math.max(this.next, to);
    }
    this.dropScanned();
  }

  /** Puts off an unfinished value until its text has doubled, which keeps the total work linear. */
  private wait(start: number): void {
    this.next = start;
    const held = this.text.length - start;
    this.retryAt = start +
      Math.max(held + 1, Math.min(2 * held, (this.scanning.maxLength ?? Infinity) + CONTEXT));
  }

  private dropScanned(): void {
    const read = this.next - CONTEXT;
    if (read <= 0) return;
    this.unescaper.locate(this.base + this.next, true);
    this.text = this.text.slice(read);
    this.base += read;
    this.next -= read;
    this.singleLinesUntil -= read;
    if (this.retryAt) this.retryAt -= read;
  }

  private hitsIn(extent: Extent, declaration?: Declaration): Hit[] {
    const { text } = this;
    const { bounds, padding } = extent;
    const [start, firstEnd] = bounds;
    const end = bounds[bounds.length - 1];
    const token = text[end] === "." ? this.jwtIn(start, end) : undefined;
    if (token) return token;
    if (extent.isList) this.singleLinesUntil = extent.reach - 1;
    const symbols = symbolsOf(text, extent);
    const judged = declaration && asDeclared(symbols, padding, declaration) ||
      judge(symbols, padding, this.scanning);
    const isWhole = judged?.to === symbols.length;
    if (bounds.length > 2 && !(judged && isWhole && start + judged.from < firstEnd)) {
      this.singleLinesUntil = end;
      return this.hitsIn(
        singleLine(text, start, firstEnd),
        declaration?.block ? undefined : declaration,
      );
    }
    this.next = Math.max(end, start + 1);
    if (!judged) return [];
    const { from, to, ...value } = judged;
    const name = declaration?.name ?? nameBefore(text, start + from);
    return [{ ...value, name, start: start + from, end: isWhole ? end + padding : start + to }];
  }

  /** The header and the payload of a JWT, whose header ends the run. */
  private jwtIn(runStart: number, headerEnd: number): Hit[] | undefined {
    const { text } = this;
    // In base64, a JSON object starts with "ey" or "ew".
    const offset = text.slice(runStart, Math.min(headerEnd, runStart + 400)).search(
      /(?:^|[-_/])e[wy]/,
    );
    const start = runStart + offset + (text[runStart + offset] === "e" ? 0 : 1);
    const payloadEnd = offset < 0 ? 0 : endOfRun(text, headerEnd + 1);
    if (offset < 0 || text[payloadEnd] !== ".") return undefined;
    const [header, payload] = [[start, headerEnd], [headerEnd + 1, payloadEnd]]
      .map(([from, to]) => to > from ? asBase64(text.slice(from, to), 0)?.bytes : undefined);
    const fields = header && parseJson(decodeUtf8(header));
    if (
      !payload || !fields || typeof fields !== "object" || !("alg" in fields) || "enc" in fields
    ) return undefined;
    this.next = endOfRun(text, payloadEnd + 1);
    const key = nameBefore(text, start);
    const hit = (
      part: "header" | "payload",
      bytes: Uint8Array,
      start: number,
      end: number,
    ): Hit => (
      {
        name: key ? `${key}.${part}` : part,
        part,
        bytes,
        start,
        end,
        codec: base64url,
        evidence: "declared",
      }
    );
    return [
      hit("header", header, start, headerEnd),
      hit("payload", payload, headerEnd + 1, payloadEnd),
    ];
  }

  /** Skips over a value that is too long to hold, counting its symbols. Yields it once it ends. */
  private *passOversize(
    extent: Extent,
    declaration: Declaration | undefined,
    mayContinue: boolean,
  ): Generator<Span> {
    const { text } = this;
    const { bounds, padding } = extent;
    const [start, end] = [bounds[0], bounds[bounds.length - 1]];
    if (!this.oversize) {
      const head = symbolsOf(text, { ...extent, bounds: bounds.slice(0, HEAD_SYMBOLS) }).slice(
        0,
        HEAD_SYMBOLS,
      );
      const judged = declaration && asDeclared(head, 0, declaration) || judge(head, 0, {});
      const name = declaration?.name ?? nameBefore(text, start);
      // A run that is not a value must be skipped too. Empty `bytes` mark it as not to be reported.
      const value = judged ??
        { codec: base64url, bytes: new Uint8Array(0), evidence: "form" as const };
      this.oversize = { ...this.located({ ...value, name, start, end: start }), fullSize: 0 };
    }
    const span = this.oversize;
    // Resume at the last two full lines, or far enough back in the run to recognise it again.
    const resume = !mayContinue
      ? end
      : bounds.length > 6
      ? bounds[bounds.length - 6]
      : Math.max(start, end - HEAD_SYMBOLS);
    // The symbols from `resume` on will be counted in the next round.
    const left = bounds.reduce(
      (sum, at, index) => sum + (index % 2 ? 1 : -1) * Math.max(at, resume),
      0,
    );
    span.fullSize! += extent.symbolCount - left;
    if (mayContinue) return this.wait(resume);
    [this.next, this.oversize] = [end, undefined];
    if (!span.bytes.length) return;
    const fullSize = span.codec.maxDecodedLength(span.fullSize!);
    yield { ...span, fullSize, end: this.unescaper.locate(this.base + end + padding, true).index };
  }

  private located(hit: Hit): Span {
    const { unescaper, base, text } = this;
    const edges = !this.scanning.provesEdges ? undefined : hit.part ? "proven" : edgesOf(text, hit);
    const start = unescaper.locate(base + hit.start);
    this.next = Math.max(this.next, hit.end);
    return { ...hit, edges, start, end: unescaper.locate(base + hit.end, true).index };
  }
}

function isSymbol(text: string, at: number): boolean {
  return symbolValues()[text.charCodeAt(at)] >= 0;
}

function asDeclared(
  symbols: string,
  padding: number,
  { needsText }: Declaration,
): Judged | undefined {
  const read = symbols.length > 1 ? asBase64(symbols, padding) : undefined;
  if (!read) return undefined;
  const isText = (): boolean =>
    /^[\s -~]{3}/.test(
      textAtStart(read.bytes, 256) ?? "",
    );
  if (needsText && !isText() && !(padding && !isWordLike(symbols))) return undefined;
  return { from: 0, to: symbols.length, ...read, evidence: "declared" };
}
