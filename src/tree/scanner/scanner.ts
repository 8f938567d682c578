// Finds the encoded values in text that no parser explains. Each becomes a child in the tree.
import { base64url } from "../../codecs/base64/presets.ts";
import { succeeds } from "../../engine/decode_error.ts";
import { runStarts } from "../../engine/runs.ts";
import { withInertMarks } from "../../formats/diff/diff.ts";
import { undoAllEscapes } from "../../text/escapes.ts";
import { Excerpt, firstWhere } from "../../text/excerpt.ts";
import { parseJwt } from "../../formats/jwt/jwt.ts";
import { isOtherText } from "../../text/names.ts";
import { unquoteBrokenLines } from "../../formats/mail/quoted_printable.ts";
import { jwt } from "../wrappers/credentials.ts";
import type { Child } from "../wrappers/wrapper.ts";
import { captionOf } from "./captioning.ts";
import { type Declaration, declarationsIn } from "./declarations.ts";
import { closerFor } from "./enclosure.ts";
import type { Judging } from "./evidence.ts";
import { childrenOf } from "./finding.ts";
import { Joiner } from "./joining.ts";
import { linesFrom, MAX_PREFIX, type SymbolLine } from "./lines.ts";
import { nameBefore } from "./naming.ts";
import { kernelRules } from "./rules.ts";
import { endOfRun, isSymbol, matchEnd } from "./symbols.ts";
import { proposalsIn, type Verbatim } from "./verbatim.ts";

export interface Scanning extends Pick<Judging, "unpacks"> {
  /** A name whose values count however short they are. */
  asked?: string;
  /** Set where one codec is searched for. Its values in a percent-encoded URL then stand alone. */
  isNarrowed?: boolean;
  /** Where values are known to start, in the text as it was written. */
  declaredAt?: readonly number[];
  /** For a text that goes on: whether these lines must wait for more of it. */
  waitsFor?(lines: readonly SymbolLine[], isOneValue: boolean): boolean;
}

// The text is searched this much at a time, so that the first values come soon.
const STEP = 0x40000;
// A first line too short to be noticed, after a quote or a name, and the gap to the next line.
const SHORT_HEAD = /(?:["']|: ?)([\w+/]{1,15})(?:["']\s*[+.]?\s*["']|\r?\n[ \t])$/;
// In base64, a JSON object starts with "ey" or "ew". A path or a prefix may come first.
const TOKEN_START = /(?:^|[-_/])(?=e[wy])/;

export class Scanner {
  /** The text without escapes, and without the marks of a diff. All indices here are into it. */
  readonly source: Excerpt;
  /** Where the search goes on. */
  next = 0;
  /** The lines that `waitsFor` stopped the search at. */
  waiting?: readonly SymbolLine[];
  private text: string;

  constructor(private written: Excerpt, private scanning: Scanning) {
    this.source = undoAllEscapes(unquoteBrokenLines(withInertMarks(written)));
    this.text = this.source.text;
  }

  /** The index here of one in the text as it was written. */
  indexOf(written: number): number {
    return firstWhere(this.text.length, (at) => this.source.origin(at) >= written);
  }

  /** The values that start before `limit`, in order. */
  *children(limit = this.text.length): Generator<Child> {
    const { text, scanning: { asked, isNarrowed, declaredAt = [] } } = this;
    const known = declaredAt.map((written): Declaration => ({ start: this.indexOf(written) }));
    const headers = proposalsIn(this.written, !isNarrowed).map(({ at, read }): Declaration => ({
      start: this.indexOf(this.written.origin(at)),
      read,
    }));
    while (this.next < limit) {
      const to = Math.min(limit, this.next + STEP);
      const isNear = ({ start }: Declaration): boolean =>
        start >= this.next && start < to + MAX_PREFIX;
      const declarations = [
        ...headers.filter(isNear),
        ...declarationsIn(text, this.next, to + MAX_PREFIX, asked),
        ...known.filter(isNear),
      ];
      const runs = runStarts(text, this.next, to, kernelRules).filter((start) =>
        !isSymbol(text, start - 1)
      );
      const declared = new Map(declarations.reverse().map((one) => [one.start, one]));
      const starts = Array.from(declared.keys()).sort((one, other) => one - other);
      for (const start of [...starts, ...runs].sort((one, other) => one - other)) {
        if (start < this.next || start >= to) continue;
        const following = starts[firstWhere(starts.length, (at) => starts[at] > start)] ?? Infinity;
        // A run such as `sha512-…` only leads to the value that is declared in it.
        if (following < start + MAX_PREFIX && following <= endOfRun(text, start)) continue;
        const declaration = declared.get(start);
        yield* declaration?.read ? this.verbatimAt(start, declaration.read()) : this.childrenAt(
          declaration ? start : this.startOfValue(start),
          following,
          declaration,
        );
        if (this.waiting) return;
      }
      this.next = Math.max(this.next, to);
    }
  }

  /** A value starts after the slashes of a scheme, or on the line above. */
  private startOfValue(run: number): number {
    const { text } = this;
    if (text[run - 1] === ":" && matchEnd(/\/\/(?!\/)/y, text, run) >= 0) return run + 2;
    const from = Math.max(this.next, run - MAX_PREFIX);
    const head = /["'\n]/.test(text[run - 2] ?? "") || /["']/.test(text[run - 1] ?? "")
      ? SHORT_HEAD.exec(text.slice(from, run))
      : undefined;
    return head && !isOtherText(head[1]) ? from + head.index + head[0].indexOf(head[1]) : run;
  }

  private *childrenAt(start: number, limit: number, declaration?: Declaration): Generator<Child> {
    const { text, source, scanning: { unpacks } } = this;
    const lines = linesFrom(text, start, limit, !!declaration?.closer);
    const last = lines[lines.length - 1];
    if (this.waits(lines, false)) return;
    this.next = Math.max(start + 1, last.after);
    const token = text[last.after] === "." ? this.tokenEndingIn(last, declaration) : undefined;
    if (token) lines.pop();
    if (lines.length && declaration?.force !== "plain") {
      const closer = lines.length > 1 &&
        (declaration?.closer ?? closerFor(text, declaration?.headerStart ?? start));
      const isEnclosed = !!closer && matchEnd(closer, text, last.after) >= 0;
      for (const extent of new Joiner(text, lines).extents(isEnclosed)) {
        if (this.waits(extent.lines, true)) return;
        yield* childrenOf(
          this.written,
          source,
          extent,
          extent.lines[0] === lines[0] ? declaration : undefined,
          unpacks,
        );
      }
    }
    if (token && !this.waits([{ ...last, after: this.next }], true)) yield token;
  }

  private *verbatimAt(header: number, { child, lines }: Verbatim): Generator<Child> {
    const { text, source, written } = this;
    const lineOf = (range: [number, number]): SymbolLine => {
      const [start, after] = range.map((at) => this.indexOf(written.origin(at)));
      // In a block, what was taken for an escape still counts for the width of its line.
      const end = child?.found?.layer ? start + range[1] - range[0] : after;
      return { start, end, padding: 0, after };
    };
    if (this.scanning.waitsFor && this.waits(lines.map(lineOf), true)) return;
    this.next = Math.max(header + 1, child ? this.indexOf(child.text.range[1]) : 0);
    if (!child) return;
    const { caption } = captionOf(written, source, header, this.next);
    yield { ...child, key: child.key ?? nameBefore(text, header), caption };
  }

  private waits(lines: readonly SymbolLine[], isOneValue: boolean): boolean {
    if (!this.scanning.waitsFor?.(lines, isOneValue)) return false;
    [this.waiting, this.next] = [lines, lines[0].start];
    return true;
  }

  /** The JWT whose header is at the end of a line's symbols, if its parser confirms one. */
  private tokenEndingIn(line: SymbolLine, declaration?: Declaration): Child | undefined {
    const { text, source } = this;
    const header = TOKEN_START.exec(
      text.slice(line.start, Math.min(line.end, line.start + MAX_PREFIX)),
    );
    const payloadEnd = header ? endOfRun(text, line.after + 1) : 0;
    if (!header || text[payloadEnd] !== ".") return undefined;
    const start = line.start + header.index + header[0].length;
    const token = source.slice(start, endOfRun(text, payloadEnd + 1));
    let payload: string | undefined;
    succeeds(() => payload = parseJwt(new Excerpt(token.text))?.payload.text);
    if (!payload || !base64url.isValid(payload)) return undefined;
    this.next = start + token.text.length;
    return {
      key: declaration?.name ?? nameBefore(text, start),
      caption: captionOf(this.written, source, start, this.next).caption,
      text: token,
      encoded: true,
      wrapper: jwt,
    };
  }
}
