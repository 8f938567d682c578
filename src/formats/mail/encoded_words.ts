// Encoded words in a mail's header (RFC 2047): `=?charset?B?…?=` and `=?charset?Q?…?=`.
import type { Excerpt } from "../../text/excerpt.ts";

/** A word's content, or the plain text between words. */
export interface HeaderPiece {
  /** Unset for plain text. */
  encoding?: "B" | "Q";
  charset?: string;
  /** A Q word's content is rewritten as quoted-printable. */
  text: Excerpt;
}

// `=?charset?B?` or `=?charset?Q?`. The charset may carry a language, as in `utf-8*en`.
const WORD_START = /=\?([\w.:-]{1,60})(?:\*[\w-]{1,40})?\?([BQ])\?/gi;
const HEADER_NAME = /^[\w-]{1,100}:\s*/;
// Headers that hold text for people. After any other `name:`, the line may be from a log that
// merely quotes an encoded word.
const TEXT_HEADER =
  /^(?:subject|from|to|b?cc|reply-to|sender|comments|keywords|organization|thread-topic|list-id|content-description|(?:resent|x)-[\w-]+):/i;

/**
 * Whether a text with plain text before its first encoded word is a single header. RFC 2047 has
 * that word follow a space or "("; a quote is accepted too.
 */
function isHeader(text: string, words: readonly RegExpMatchArray[]): boolean {
  if (/[\r\n](?![\n \t])/.test(text) || /[^\s"(]/.test(text[words[0].index! - 1])) return false;
  return TEXT_HEADER.test(text) || words.length > 1 || /q/i.test(words[0][2]);
}

/** The encoded word that starts at an index, if one does: its charset, and where its content is. */
export function encodedWordAt(
  text: string,
  at: number,
): { charset: string; start: number } | undefined {
  const opener = new RegExp(WORD_START.source, "iy");
  opener.lastIndex = at;
  const charset = opener.exec(text)?.[1];
  return charset ? { charset, start: opener.lastIndex } : undefined;
}

/** The pieces of a header's value, in order. Undefined unless the text is a header with words. */
export function parseEncodedWords(source: Excerpt): HeaderPiece[] | undefined {
  const { text } = source;
  const words = Array.from(text.matchAll(WORD_START));
  const start = HEADER_NAME.exec(text)?.[0].length ?? 0;
  if (!words.length || words[0].index !== start && !isHeader(text, words)) return undefined;
  const pieces = piecesOf(source.slice(start));
  pieces.forEach(({ text, encoding }, at) => encoding || checkPlain(text, at > 0));
  return pieces;
}

function checkPlain(plain: Excerpt, followsWord: boolean): void {
  const lineEnd = plain.text.search(/[\r\n]/);
  if (lineEnd >= 0) plain.fail("character", lineEnd, "more follows the header here; give it alone");
  const damage = plain.text.search(/=\?|\?=/);
  if (damage >= 0) plain.fail("character", damage, "an encoded word here is damaged");
  if (followsWord && !/^[\s")<>,;:\]]/.test(plain.text)) {
    plain.fail("character", 0, "an encoded word must stand apart from the text after it");
  }
}

/** The encoded words of any text, and what stands between them. A damaged word throws. */
export function piecesOf(source: Excerpt): HeaderPiece[] {
  const { text } = source;
  const pieces: HeaderPiece[] = [];
  let at = 0;
  const addPlain = (end: number): void => {
    const plain = source.slice(at, end);
    // Space between two words is no part of the text.
    if (plain.text.trim()) pieces.push({ text: plain.replace(/\r?\n(?=[ \t])/g, () => "") });
  };
  for (const { 0: opener, 1: charset, 2: letter, index } of text.matchAll(WORD_START)) {
    if (index! < at) source.fail("length", index!, "the encoded word is cut short");
    addPlain(index!);
    const start = index! + opener.length;
    const end = text.indexOf("?", start);
    if (end < 0 || text[end + 1] !== "=") {
      source.fail("length", end < 0 ? text.length : end, "the encoded word is cut short");
    }
    const content = source.slice(start, end);
    const encoding = /b/i.test(letter) ? "B" : "Q";
    const lineEnd = encoding === "Q" ? content.text.search(/[\r\n]/) : -1;
    if (lineEnd >= 0) content.fail("character", lineEnd, "a line ends inside the encoded word");
    const quoted = encoding === "Q" ? content.replace(/[_ ]/g, () => "=20") : content;
    pieces.push({ encoding, charset, text: quoted });
    at = end + 2;
  }
  addPlain(text.length);
  return pieces;
}
