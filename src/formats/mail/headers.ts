// The headers of a mail or a part (RFC 5322), with their parameters (RFC 2045 and 2231) and encoded
// words (RFC 2047).
import { base64 } from "../../codecs/base64/presets.ts";
import { quotedPrintable } from "../../codecs/quoted_printable/presets.ts";
import { concat } from "../../engine/concat.ts";
import { succeeds } from "../../engine/decode_error.ts";
import { hostDecoderFor } from "../../engine/host_types.ts";
import { decodeUtf8, encodeUtf8, unitsToString } from "../../engine/utf8.ts";
import { piecesOf } from "./encoded_words.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { type Line, linesOf } from "../../text/lines.ts";
import { percentDecode } from "../data_url/parse_data_url.ts";

export interface Headers {
  /** Unfolded values by lower-case name. For a repeated header, the first. */
  values: Map<string, string>;
  /** Where the body starts. */
  end: number;
  /** Whether every line is a header, and an empty line follows them. */
  wellFormed: boolean;
}

// A header's name is printable ASCII except the colon.
const HEADER = /^([!-9;-~]{1,100})[ \t]*:/;
// `; name*0*="value"`. Captures the name, RFC 2231's section number and its `*` for percent
// escapes, then the value, quoted or bare.
const PARAMETER = /;\s*([^\s=;*]+)(?:\*(\d{1,3}))?(\*?)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;
/** Only this much of a header is read. A file name takes far less, however it is escaped. */
export const MAX_HEADER_LENGTH = 8000;

/** The header block at `start`. `margin` is the indent of a mail that was pasted with one. */
export function headersAt(
  text: string,
  start: number,
  isBoundary: (line: Line) => boolean,
  margin: string,
): Headers {
  const values = new Map<string, string>();
  let name: string | undefined;
  let wellFormed = true;
  for (const line of linesOf(text, start)) {
    if (isBoundary(line)) return { values, end: line.start, wellFormed: false };
    const content = line.text.startsWith(margin) ? line.text.slice(margin.length) : line.text;
    if (!content.trim()) return { values, end: line.next, wellFormed };
    const header = HEADER.exec(content);
    if (header) {
      const lowerCase = header[1].toLowerCase();
      // A repeated header goes under the name "", so that its folded lines do not join the first's.
      name = values.has(lowerCase) ? "" : lowerCase;
      values.set(name, content.slice(header[0].length));
    } else if (name !== undefined && /^[ \t]/.test(content)) {
      values.set(name, values.get(name) + content);
    } else [name, wellFormed] = [undefined, false];
  }
  return { values, end: text.length, wellFormed: false };
}

/** A header's value without parameters or comments, in lower case, such as `text/plain`. */
export function wordOf({ values }: Headers, name: string): string | undefined {
  return values.get(name)?.slice(0, 1000).replace(/\([^()]*\)/g, "").split(";")[0].trim()
    .replace(/"/g, "").toLowerCase();
}

function decodeInCharset(charset: string, bytes: Uint8Array): string {
  if (/^(?:utf-?8|us-ascii|)$/i.test(charset)) return decodeUtf8(bytes);
  return hostDecoderFor(charset)?.decode(bytes) ?? unitsToString(bytes);
}

/** A parameter's value. It may come in numbered pieces, and with a charset and percent escapes. */
export function parameterOf(
  { values }: Headers,
  header: string,
  wanted: string,
): string | undefined {
  const found = Array.from(
    (values.get(header) ?? "").slice(0, MAX_HEADER_LENGTH).matchAll(PARAMETER),
  )
    .filter(([, name]) => name.toLowerCase() === wanted)
    .map(([, , number, star, quoted, bare]) => ({
      number,
      escaped: !!star,
      value: quoted?.replace(/\\(.)/g, "$1") ?? bare.replace(/\s+\(.*/, "").trim(),
    }));
  const pieces = found.filter(({ number, escaped }) => number !== undefined || escaped)
    .sort((one, other) => Number(one.number ?? 0) - Number(other.number ?? 0));
  if (!pieces.length) return found[0]?.value;
  const joined = pieces.map(({ value, escaped }) => escaped ? value : value.replace(/%/g, "%25"))
    .join("");
  // An escaped value starts with `charset'language'`, as in `utf-8''caf%C3%A9`.
  const [start = "", charset = ""] = pieces[0].escaped && /^([\w-]*)'[\w-]*'/.exec(joined) || [];
  return decodeInCharset(charset, percentDecode(joined.slice(start.length)));
}

/** A name with encoded words. Adjacent ones are decoded together, as they may split a character. */
function decodeEncodedWords(name: string): string {
  let decoded = name;
  succeeds(() => {
    const pieces = piecesOf(new Excerpt(name));
    const runs: { charset?: string; bytes: Uint8Array[] }[] = [];
    for (const { charset, encoding, text: { text } } of pieces) {
      if (!runs.length || runs[runs.length - 1].charset !== charset) {
        runs.push({ charset, bytes: [] });
      }
      const codec = encoding === "B" ? base64 : quotedPrintable;
      runs[runs.length - 1].bytes.push(encoding ? codec.decode(text) : encodeUtf8(text));
    }
    decoded = runs.map(({ charset = "", bytes }) => decodeInCharset(charset, concat(bytes))).join(
      "",
    );
  });
  return decoded;
}

export function fileNameOf(headers: Headers): string | undefined {
  const name = parameterOf(headers, "content-disposition", "filename") ||
    parameterOf(headers, "content-type", "name");
  return name ? decodeEncodedWords(name) : undefined;
}

/** The URL that a part of MHTML came from (RFC 2557). Where it is folded, the spaces are not its own. */
export function locationOf({ values }: Headers): string | undefined {
  const location = values.get("content-location")?.replace(/\s+/g, "");
  return location && decodeEncodedWords(location);
}
