import { quotedPrintable } from "../../codecs/quoted_printable/presets.ts";
import { loneSurrogateIn } from "../../engine/charset.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { type HeaderPiece, parseEncodedWords } from "../../formats/mail/encoded_words.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { parseMail, type Part, QUOTED_PRINTABLE } from "../../formats/mail/mail.ts";
import { PEM_BEGIN } from "../../formats/pem/pem.ts";
import { printable } from "../../text/printable.ts";
import { unquote } from "../../formats/mail/quoted_printable.ts";
import { originalBytesOf } from "../../text/raw_text.ts";
import { isBase64 } from "../families.ts";
import { uuencodedFiles } from "./uuencode.ts";
import { around, type Child, type Proof, type Wrapper } from "./wrapper.ts";

const BASE64_PART: Proof = { oneValue: true, standardOnly: true, ignoresSpaces: true, flat: true };

const UNENCODED = [undefined, "7bit", "8bit", "binary"];
const UUENCODE = /^(?:x-)?uue(?:ncode)?$/;

/** The uuencoded files of a part that is declared to be one, or that has them in its text. */
function filesIn({ name, encoding, text, fault, charset, mediaType }: Part): Child[] {
  if (UNENCODED.includes(encoding)) return uuencodedFiles(text);
  return (UUENCODE.test(encoding!) ? uuencodedFiles(text) : []).map((file) => ({
    ...file,
    caption: name,
    charset,
    mediaType,
    fault: fault && (() => fault),
  }));
}

/** The child's `text` is without escapes, so that a search in it meets none. */
function quotedPrintableChild(source: Excerpt): Child {
  const decode = (): Uint8Array => source.parse(quotedPrintable.decode);
  return { text: unquote(source), encoded: true, decode, step: QUOTED_PRINTABLE };
}

function childOfPart({ encoding, text, fault, doubt, charset, mediaType }: Part): Child {
  const common = { text, doubt, charset, mediaType, fault: fault && (() => fault) };
  if (encoding === "base64") return { ...common, encoded: true, proof: BASE64_PART };
  if (encoding === QUOTED_PRINTABLE) return { ...common, ...quotedPrintableChild(text) };
  if (UNENCODED.includes(encoding)) {
    return { ...common, encoded: false, decode: () => originalBytesOf(text.text) };
  }
  const reason = "this part of the mail has a transfer encoding that basewise does not read";
  return { text, encoded: false, fault: () => fault ?? text.problem("character", 0, reason) };
}

/**
 * Names each part by its file name, or else by a number: the base64 parts count from 1, and the
 * quoted-printable parts follow. Parts that differ but share a name have both. An unencoded part
 * without a file name is dropped.
 */
function namedChildren(parts: readonly Part[], children: readonly Child[]): Child[] {
  const base64Count = parts.filter(({ encoding }) => encoding === "base64").length;
  const textByName = new Map(parts.map(({ name, text }) => [name, text.text]));
  const sharedNames = new Set(
    parts.filter(({ name, text }) => textByName.get(name) !== text.text).map(({ name }) => name),
  );
  let lastBase64 = 0;
  let lastQuoted = base64Count;
  return parts.flatMap(({ name, encoding }, at) => {
    let number: number | undefined;
    if (encoding === "base64") number = ++lastBase64;
    if (encoding === QUOTED_PRINTABLE) number = ++lastQuoted;
    // If the mail has a base64 part, that is the wanted value, and not the quoted-printable text.
    const onlyByName = encoding !== (base64Count ? "base64" : QUOTED_PRINTABLE);
    const key = sharedNames.has(name) ? number ?? name : name ?? number;
    return key === undefined ? [] : { ...children[at], key, alias: name, onlyByName };
  });
}

/** A base64 part is preferred to a uuencoded file, and that to a text in quoted-printable. */
function withFiles(parts: readonly Child[], files: readonly Child[], hasBase64: boolean): Child[] {
  const others = parts.filter(({ key }) => !files.some(({ caption }) => caption === key));
  return [
    ...others.map((part) => hasBase64 ? part : { ...part, onlyByName: true }),
    ...files.map((file) => ({ ...file, onlyByName: hasBase64 })),
  ];
}

/** All the parts as one text, in which to look for PEM. */
function wholeText(parts: readonly Part[], children: readonly Child[]): Child {
  const lineEnd = (text: Excerpt): Excerpt =>
    new Excerpt("\n", () => text.origin(text.text.length));
  return {
    key: "text",
    text: Excerpt.join(children.flatMap(({ text }) => [text, lineEnd(text)])),
    encoded: true,
    step: QUOTED_PRINTABLE,
    fault: children.find(({ fault }, at) => fault && parts[at].encoding === QUOTED_PRINTABLE)
      ?.fault,
  };
}

export const mail: Wrapper = {
  name: "mail headers",
  kind: "document",
  holds: (codec) => isBase64(codec) || codec === quotedPrintable,
  open(source, _reading, untrimmed) {
    const found = parseMail(untrimmed);
    if (!found) return undefined;
    const { parts, body, encrypted, cutShort } = found;
    const has = (wanted: string): boolean => parts.some(({ encoding }) => encoding === wanted);
    const isEncoded = has("base64") || has(QUOTED_PRINTABLE);
    if (!isEncoded && source.text.includes(PEM_BEGIN)) return undefined;
    const doubts = encrypted ? [{ reason: "the content is encrypted" }] : [];
    if (body) return { ...around(body), doubts };
    const all = parts.map(childOfPart);
    const files = parts.flatMap(filesIn);
    const children = namedChildren(parts, all);
    if (files.length) {
      return { children: withFiles(children, files, has("base64")), cutShort, namesChoice: true };
    }
    if (!isEncoded) {
      const names = children.map(({ key }) => printable(`${key}`)).join(", ");
      const reason = "the mail has no base64 part, and none in quoted-printable" +
        (names && `; these can be picked by name: ${names}`);
      const problem = cutShort ?? source.problem("character", 0, reason);
      if (!children.length) throw problem;
      // An unencoded attachment is given only when it is asked for by name.
      const refusal: Child = { key: "text", text: source, encoded: true, fault: () => problem };
      return { children: [refusal, ...children], cutShort };
    }
    if (has("base64") || !all.some(({ text }) => text.text.includes(PEM_BEGIN))) {
      const namesChoice = children.some(({ onlyByName, key }) =>
        onlyByName && typeof key === "string"
      );
      return { children, doubts, cutShort, namesChoice };
    }
    const others = children.map((child) => ({ ...child, onlyByName: true }));
    return { children: [wholeText(parts, all), ...others], doubts, cutShort };
  },
};

function childOfPiece({ encoding, text, charset }: HeaderPiece): Child {
  if (encoding === "B") return { text, encoded: true, charset };
  if (encoding === "Q") return { ...quotedPrintableChild(text), charset };
  const stray = loneSurrogateIn(text.text);
  if (stray >= 0) text.fail("charset", stray, "the header is not UTF-8 text");
  return { text, encoded: true, decode: () => encodeUtf8(text.text), charset: "utf-8" };
}

/** A mail header with RFC 2047 encoded words, such as `=?UTF-8?B?b2s=?=`. */
export const encodedWords: Wrapper = {
  name: "encoded words",
  kind: "value",
  holds: isBase64,
  open(source) {
    const pieces = parseEncodedWords(source);
    return pieces && { children: pieces.map(childOfPiece) };
  },
};
