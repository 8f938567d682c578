import { DecodeError, type DecodeErrorKind } from "../engine/decode_error.ts";
import { lazily } from "../engine/lazily.ts";
import { movedTo, Problem, type Remedy } from "./problem.ts";

type Replacer = (match: string, ...groups: string[]) => string;

/**
 * Maps an index to one in the user's text. Where something was removed, a start maps to after it,
 * and an end (`isEnd`) to before it.
 */
export type Origin = (index: number, isEnd?: boolean) => number;

/** A replacement's range in the new text, and the range that it replaced. */
type Change = [start: number, end: number, oldStart: number, oldEnd: number];

/** The first index below `length` that passes a test which all later ones pass too. */
export function firstWhere(length: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = low + high >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function changesIn(text: string, pattern: RegExp, replacer: Replacer): Change[] {
  const changes: Change[] = [];
  let shift = 0;
  for (const match of text.matchAll(pattern)) {
    const [old, at] = [match[0], match.index!];
    const written = replacer(old, ...match.slice(1));
    if (written !== old) {
      changes.push([at + shift, at + shift + written.length, at, at + old.length]);
    }
    shift += written.length - old.length;
  }
  return changes;
}

/** A part of the user's text, perhaps rewritten, that still knows where each character came from. */
export class Excerpt {
  constructor(readonly text: string, readonly origin: Origin = (index) => index) {}

  /** Where it starts and ends in the user's text. */
  get range(): [start: number, end: number] {
    const start = this.origin(0);
    return [start, Math.max(start, this.origin(this.text.length, true))];
  }

  slice(from: number, to?: number): Excerpt {
    const origin: Origin = (index, isEnd) => this.origin(from + index, isEnd);
    return new Excerpt(this.text.slice(from, to), origin);
  }

  trim(): Excerpt {
    const start = this.text.length - this.text.trimStart().length;
    return this.slice(start, Math.max(start, this.text.trimEnd().length));
  }

  /** `pattern` is global. A replacement has the origin of what it replaced. */
  replace(pattern: RegExp, replacer: Replacer): Excerpt {
    const text = this.text.replace(pattern, replacer);
    if (text === this.text) return this;
    const changes = lazily(() => changesIn(this.text, pattern, replacer));
    return new Excerpt(text, (index, isEnd) => {
      const all = changes();
      const character = isEnd ? index - 1 : index;
      const [, end = 0, oldStart = 0, oldEnd = 0] = all[
        firstWhere(all.length, (at) => all[at][0] > character) - 1
      ] ?? [];
      if (character >= end) return this.origin(oldEnd + index - end, isEnd);
      return this.origin(isEnd ? oldEnd : oldStart, isEnd);
    });
  }

  static join(parts: readonly Excerpt[]): Excerpt {
    let length = 0;
    const ends = parts.map(({ text }) => length += text.length);
    return new Excerpt(parts.map(({ text }) => text).join(""), (index, isEnd) => {
      const at = firstWhere(parts.length - 1, (at) => ends[at] > (isEnd ? index - 1 : index));
      return parts[at].origin(index - (ends[at - 1] ?? 0), isEnd);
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
