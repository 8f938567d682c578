// The types shared by wrappers and the walker. A wrapper is a format around encoded text, such as
// quotes, JSON or PEM. It is a pure function from a text to one `Layer`, which lists the texts
// inside. Recursing, picking a value and decoding are left to the walker.
import type { Converter } from "../../engine/converter.ts";
import type { Codec } from "../../engine/types.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import type { Field, Selector } from "../../text/field.ts";
import type { Problem, Remark } from "../../text/problem.ts";
import type { Notes } from "../notes.ts";
import type { ReadOptions } from "../request.ts";

/** What a wrapper's format guarantees about a text inside it, and about any text nested in that. */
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
  /** The format says that it is standard base64, so nothing in it is searched for. */
  isDeclared?: boolean;
  /** The text can have escapes, but no other wrapper inside it. */
  flat?: boolean;
}

/**
 * Turns a text with no wrapper left into bytes, chunk by chunk. Chunks are UTF-8, and end between
 * characters. It throws a `Problem` whose position and place count from its first chunk.
 */
export interface BodyReader extends Converter {
  readonly notes: Notes;
}

/**
 * Why a run counts as a value: the text around it says so (`declared`), it decodes to text or a
 * known file type (`content`), or it looks like a random key (`form`).
 */
export type Evidence = "declared" | "content" | "form";

export interface Warning extends Remark {
  /** Set where the value is more likely a piece than whole. `decode` refuses such a value. */
  isGrave?: boolean;
}

/** What the scanner knows of an encoded value. */
export interface Finding {
  codec: Codec;
  /** The encoding's name, where it only packs its bits as the codec does. */
  layer?: string;
  bytes: Uint8Array;
  evidence: Evidence;
  warning?: Warning;
  /** Its symbols, line by line, and the width at which its format wraps them. */
  lines(): Excerpt[];
  width?: number;
  /** Where its data URL starts, if it is in one. */
  urlStart?: number;
  isSecretKey?: boolean;
  isInDiff(): boolean;
  /** Set where its format's own parser read it: what to write in its place for other bytes. */
  write?(bytes: Uint8Array): string;
}

/** A text inside a layer. It has a name if it has a `key`. */
export interface Child extends Omit<Field, "key"> {
  key?: Field["key"];
  /** A PEM block's label. */
  label?: string;
  /** What its format calls it, where the key is only a tag: a plist's `<key>`, or a body's URL. */
  caption?: string;
  proof?: Proof;
  /** The label of the charset that the wrapper names for the bytes. They are not converted. */
  charset?: string;
  /** The `type/subtype` that the wrapper names for the bytes. */
  mediaType?: string;
  /** A step to report for this child, in addition to the wrapper's name. */
  step?: string;
  /** Opens the format's own decoder, as a hex dump has. The text is then not unwrapped further. */
  openReader?(): BodyReader;
  /** The same for a decoder that needs the whole text at once. */
  decode?(notes: Notes): Uint8Array;
  /** Set for an encoded value that the scanner found. */
  found?: Finding;
  /** Set where the scanner found a text in this format, such as a JWT. */
  wrapper?: Wrapper;
  /**
   * Checks the decoded bytes against the wrapper, such as by a checksum. Throws, or returns a
   * warning. For a streamed text, `bytes` is only the start of the `size` bytes.
   */
  verify?(bytes: Uint8Array, size: number): Remark | void;
}

export interface Listing {
  step?: string;
  /** Set if the values stand each by itself, so that one that fails does not hide the others. */
  standsApart?: boolean;
  write(values: readonly { name: string; bytes: Uint8Array }[]): Uint8Array;
}

export interface Layer {
  readonly children: readonly Child[];
  /**
   * The children whose last key passes a test. It spares a long document from building them all.
   */
  select?: Selector;
  /** For a Secret, whose children have aliases: the fields of its document as they are. */
  fields?: Selector;
  doubts?: readonly Remark[];
  /** Set if the result lists all the named children, as for a Secret. Otherwise one is picked. */
  listing?: Listing;
  /** Set if the text is truncated. It is thrown unless a child that is present was asked for. */
  cutShort?: Problem;
  /** Set where the format names no values, and leaves it to the scanner to find them. */
  isSearched?: boolean;
  /** Set where a child that is `onlyByName` may have been meant, so a note says which one was taken. */
  namesChoice?: boolean;
  /** Set where names match in any letter case. The keys are then in lower case. */
  ignoresCase?: boolean;
}

/** How a long text starts, in a wrapper that lets it stream: a header, a body and a trailer. */
export interface Frame {
  headerLength: number;
  /** The body's properties, as `open` would give them for the whole text. */
  body: Pick<Child, "label" | "proof" | "charset" | "mediaType" | "openReader" | "verify">;
  trailer?: {
    /** The string that starts the trailer, and so ends the body. */
    mark: string;
    /**
     * Validates the trailer, and returns the values after it. `text` is empty if `mark` never came.
     */
    open(text: Excerpt): Child[];
  };
}

export interface Wrapper {
  /** The name reported in `Notes.steps`. A wrapper without a name removes nothing. */
  name?: string;
  /** Whether the wrapper applies to a codec. If unset, it applies to all. */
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
  open(text: Excerpt, reading: ReadOptions, untrimmed: Excerpt): Layer | Problem | undefined;
  /** For a wrapper that can stream: recognises it from the trimmed start of a long text. */
  frame?(head: Excerpt, reading: ReadOptions): Frame | undefined;
  /**
   * A marker of this wrapper that may appear anywhere in a text. If it appears after streaming has
   * begun without the wrapper, the text is refused.
   */
  lateSign?: RegExp;
}

/** The layer of a wrapper with one unnamed text inside. */
export function around(text: Excerpt, more?: Partial<Child>): Layer {
  return { children: [{ text, encoded: true, ...more }] };
}
