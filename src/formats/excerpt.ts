import { DecodeError, type DecodeErrorKind } from "../engine/decode_error.ts";
import { movedTo, Problem, type Remedy } from "./problem.ts";

type Replacer = (match: string, ...groups: string[]) => string;

/** A part of the user's text, perhaps rewritten, that still knows where each character came from. */
export class Excerpt {
  /**
   * `origin` maps an index here to one in the user's text. It runs only for errors, so may be slow.
   */
  constructor(
    readonly text: string,
    readonly origin: (index: number) => number = (index) => index,
  ) {}

  slice(from: number, to?: number): Excerpt {
    return new Excerpt(this.text.slice(from, to), (index) => this.origin(from + index));
  }

  trim(): Excerpt {
    const start = this.text.length - this.text.trimStart().length;
    return this.slice(start, Math.max(start, this.text.trimEnd().length));
  }

  /** `pattern` is global. A replacement has the origin of what it replaced. */
  replace(pattern: RegExp, replacer: Replacer): Excerpt {
    return new Excerpt(this.text.replace(pattern, replacer), (index) => {
      let shift = 0;
      for (const match of this.text.matchAll(pattern)) {
        const start = match.index! - shift;
        if (index < start) break;
        const { length } = replacer(match[0], ...match.slice(1));
        if (index < start + length) return this.origin(match.index!);
        shift += match[0].length - length;
      }
      return this.origin(index + shift);
    });
  }

  static join(parts: readonly Excerpt[]): Excerpt {
    return new Excerpt(parts.map(({ text }) => text).join(""), (index) => {
      let at = 0;
      while (at < parts.length - 1 && index >= parts[at].text.length) {
        index -= parts[at++].text.length;
      }
      return parts[at].origin(index);
    });
  }

  problem(kind: DecodeErrorKind, index: number, reason: string, remedies?: Remedy[]): Problem {
    return new Problem(kind, this.origin(index), reason, remedies);
  }

  fail(kind: DecodeErrorKind, index: number, reason: string, remedies?: Remedy[]): never {
    throw this.problem(kind, index, reason, remedies);
  }

  /** Runs a parser on the text, and moves its errors to the user's positions. */
  parse<Result>(parser: (text: string) => Result): Result {
    try {
      return parser(this.text);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      throw movedTo(error, this.origin(error.position));
    }
  }
}
