// Errors and remarks about a pasted text. They are data, so that each front end can present a
// remedy in its own way, such as a flag or a button.
import { DecodeError, type DecodeErrorKind } from "../engine/decode_error.ts";

export type ByteOrder = "big" | "little";

/** A change of settings under which the text reads differently. */
export interface Remedy {
  /** The name of another codec. */
  type?: string;
  field?: string;
  pem?: string;
  lines?: true;
  join?: true;
  plusForSpace?: true;
  ignoreGarbage?: true;
  byteOrder?: ByteOrder;
  strict?: false;
  inflate?: true;
  deep?: true;
  charset?: string;
}

/** Something to tell the user. It shows names and positions, never values. */
export interface Remark {
  reason: string;
  remedies?: readonly Remedy[];
  /** When each line is decoded separately: the first line that the remark applies to. */
  line?: number;
}

/** A line and a column in the user's own text. Both count from 1, and columns count code points. */
export interface Place {
  line: number;
  column: number;
}

/** One of several values in a text. */
export interface NamedValue {
  name: string;
  /** Set if the format dictates the codec, as a JWT does. */
  codecName?: string;
  /** Set for a token, whose parts are values too. */
  hasParts?: boolean;
  /** Decodes it, as asking for it by name would. */
  read(): Uint8Array;
}

/** Why a text is refused. */
export class Problem extends DecodeError {
  place?: Place;
  /** Set if the text holds several values, and the user must pick one. */
  values?: readonly NamedValue[];
  /** Set if it is about some values of a listing: the listing of the others. */
  rest?: Uint8Array;

  constructor(
    kind: DecodeErrorKind,
    position: number,
    reason: string,
    public remedies: readonly Remedy[] = [],
  ) {
    super(kind, position, reason);
  }
}

/** A decoder's or parser's error as a problem at another position. */
export function movedTo(error: DecodeError, position: number, place?: Place): Problem {
  const moved = new Problem(error.kind, position, error.reason);
  if (error instanceof Problem) [moved.remedies, moved.values] = [error.remedies, error.values];
  moved.place = place;
  return moved;
}

/** A parser's result, or the problem that it throws. */
export function orProblem<Result>(parse: () => Result): Result | Problem {
  try {
    return parse();
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}
