// What a wrapper finds. A wrapper is a pure function from a text to one layer: it does not
// recurse, pick a value or decode one. The walker does those.
import type { Converter } from "../engine/converter.ts";
import type { Codec } from "../engine/types.ts";
import type { Excerpt } from "../formats/excerpt.ts";
import type { Field, Selector } from "../formats/field.ts";
import type { NamedValue, Problem, Remark } from "../formats/problem.ts";
import type { Notes } from "./notes.ts";
import type { Reading } from "./request.ts";

/** What a wrapper has proved about a text inside it. It holds for all that lies deeper. */
export interface Proof {
  /** The format fixes the codec, as a JWT does. */
  codec?: Codec;
  /** It is one value, whatever its lines look like. */
  oneValue?: boolean;
  /** Of base64's two alphabets, only the one with `+` and `/` is allowed. */
  standardOnly?: boolean;
  /** Its line ends may have become spaces, as `echo $(cat key.pem)` makes them. */
  reflowed?: boolean;
  /** Spaces in it mean nothing, as the mail standard says. */
  ignoresSpaces?: boolean;
  /** No structure can stand inside it, though escapes may. */
  flat?: boolean;
}

/**
 * Turns a text with no wrapper left into bytes, chunk by chunk. Chunks are UTF-8, and end between
 * characters. It throws a `Problem` whose position and place count from its first chunk.
 */
export interface BodyReader extends Converter {
  readonly notes: Notes;
}

/** A text inside a layer. It has a name if it has a `key`. */
export interface Child extends Omit<Field, "key"> {
  key?: Field["key"];
  /** A PEM block's label. */
  label?: string;
  proof?: Proof;
  /** The label of the charset that the wrapper names for the bytes. They are not converted. */
  charset?: string;
  /** The `type/subtype` that the wrapper names for the bytes. */
  mediaType?: string;
  /** A further step on the way to this child, besides the wrapper. */
  step?: string;
  /** Set where the format has its own way to bytes, and no wrapper can stand inside. */
  openReader?(): BodyReader;
  /** Checks the bytes against the wrapper, and may throw. A stream passes only their start. */
  verify?(bytes: Uint8Array, size: number): Remark | void;
}

export interface Layer {
  readonly children: readonly Child[];
  /** The named children whose own key passes a test. A long document need make no others. */
  select?: Selector;
  doubts?: readonly Remark[];
  /** Set where all the named children are shown, as a Secret's are. Without it, one is picked. */
  listing?: { step?: string; write(values: readonly NamedValue[]): Uint8Array };
  /** Set where the text is cut short, so that only a child asked for by name is sure to be meant. */
  cutShort?: Problem;
  /** Set where the scanner found the children, in text that has no known form. */
  isFound?: boolean;
  /** Set where names match in any letter case. The keys are then in lower case. */
  ignoresCase?: boolean;
}

/** How a long text starts, in a wrapper that lets it stream: a header, a body and a trailer. */
export interface Frame {
  headerLength: number;
  /** What the wrapper would say of the body, were the text whole. */
  body: Pick<Child, "label" | "proof" | "charset" | "mediaType" | "openReader" | "verify">;
  trailer?: {
    /** What it starts with. */
    mark: string;
    /** Proves it, and gives the values that follow in it. It is empty if the mark never came. */
    open(text: Excerpt): Child[];
  };
}

export interface Wrapper {
  /** The name of its step. A wrapper without one takes nothing off. */
  name?: string;
  /** The codecs that it can hold; unset for all. */
  holds?(codec: Codec): boolean;
  /**
   * `document`: it names its values. `value`: it is one encoded value, with no names inside.
   * `envelope`: any text may stand inside. `escape`: it rewrites characters where they stand.
   */
  kind: "document" | "value" | "envelope" | "escape";
  /**
   * Gives nothing for a text that is not in this wrapper, and throws a `Problem` for one that is,
   * but is damaged. Where a later wrapper might still explain the damage, it returns the problem.
   * `text` is trimmed, and `untrimmed` is not.
   */
  open(text: Excerpt, reading: Reading, untrimmed: Excerpt): Layer | Problem | undefined;
  /** Recognises it from the trimmed start of a long text. */
  frame?(head: Excerpt, reading: Reading): Frame | undefined;
  /** A sign of it that may come anywhere, and so after streaming has begun without it. */
  lateSign?: RegExp;
}

/** The layer of a wrapper with one unnamed text inside. */
export function around(text: Excerpt, more?: Partial<Child>): Layer {
  return { children: [{ text, encoded: true, ...more }] };
}
