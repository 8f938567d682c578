// A file's text, and the way back to its very bytes.
import { bytesToString, stringToBytes } from "../engine/charset.ts";
import { Excerpt } from "../text/excerpt.ts";
import { Problem } from "../text/problem.ts";
import { originalBytesOf, toRawText } from "../text/raw_text.ts";
import { charsetOfFile } from "../tree/file_encoding.ts";
import { placeAfter } from "../text/places.ts";
import type { Request } from "../tree/request.ts";
import { Value } from "../tree/value.ts";

export interface TextFile {
  /** With any byte-order mark. Bytes that are not UTF-8 are in it as `toRawText` gives them. */
  text: string;
  root: Value;
  /** A changed text, in the file's charset. */
  bytesOf(text: string): Uint8Array;
}

export function textFileOf(bytes: Uint8Array, request: Request): TextFile {
  const charset = charsetOfFile(bytes);
  const text = charset === "utf-8" ? toRawText(bytes) : bytesToString(bytes, charset);
  if (text === undefined) {
    throw new Problem("charset", 0, `the file starts as ${charset}, but is not valid in it`);
  }
  return {
    text,
    root: Value.of(new Excerpt(text), request),
    bytesOf: (changed) =>
      charset === "utf-8" ? originalBytesOf(changed) : stringToBytes(changed, charset),
  };
}

/** Runs `work`, and gives a `Problem` that it throws its line and column in a text. */
export function withPlaceIn<Result>(text: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Problem && !error.values) error.place ??= placeAfter(text, error.position);
    throw error;
  }
}
