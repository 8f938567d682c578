// A value's caption and declared media type. They are read from the text as it was written, since
// the escapes in a URL or a file name are part of it.
import { loneSurrogateIn } from "../../engine/charset.ts";
import { lazily } from "../../engine/lazily.ts";
import { unitsToString } from "../../engine/utf8.ts";
import {
  type Captioned,
  captionInHar,
  captionInMail,
  captionInXml,
} from "../../formats/captions.ts";
import { SYMBOL_ESCAPES } from "../../text/escapes.ts";
import { type Excerpt, firstWhere } from "../../text/excerpt.ts";
import { MAX_HEADER_LENGTH } from "../../formats/mail/headers.ts";
import { fromRawText, toRawText } from "../../text/raw_text.ts";
import { HAR_WORD, MARKER_REACH, MARKERS, WIDE_REACH } from "./declarations.ts";
import { MAX_PREFIX } from "./lines.ts";

// How each format's text ends before a value. Other values are spared the longer look back.
const IN_ELEMENT = /(?:>|\[CDATA\[)\s*$/;
const IN_HAR_BODY = /"content"\s*:\s*\{[^{}]*"text"\s*:\s*"$/;
const BELOW_HEADERS = /\n\r?\n$/;
const MAIL_SIGN = /^content-transfer-encoding:/im;

const markers = /* @__PURE__ */ lazily(() => {
  const all = [`"${HAR_WORD}"`, ...MARKERS, ...SYMBOL_ESCAPES.split(" ")];
  return new RegExp(all.map((marker) => marker.replace(/[?\\]/g, "\\$&")).join("|"), "g");
});

/**
 * As much of the text before a value as the sieve is sure to keep: the bytes within reach of the
 * value, and of each marker that adjoins those. Further back, a stream may have lost lines.
 */
function unbrokenEnd(before: string): string {
  const bytes = fromRawText(before).subarray(-WIDE_REACH);
  let from = bytes.length - (MARKER_REACH - MAX_PREFIX);
  for (
    const { 0: marker, index } of Array.from(unitsToString(bytes).matchAll(markers())).reverse()
  ) {
    const reach = (marker.includes(HAR_WORD) ? WIDE_REACH : MARKER_REACH) - marker.length;
    if (index! + reach > from) from = Math.min(from, index! - reach);
  }
  return toRawText(bytes.subarray(Math.max(0, from)));
}

function captionedAt(written: Excerpt, source: Excerpt, start: number, end: number): Captioned {
  const { text } = written;
  const near = source.text.slice(Math.max(0, start - MARKER_REACH), start);
  const indexOf = (origin: number): number =>
    firstWhere(text.length, (at) => written.origin(at) >= origin);
  const before = (reach: number): string => {
    const at = indexOf(source.origin(start));
    return text.slice(Math.max(0, at - reach), at);
  };
  if (BELOW_HEADERS.test(near.slice(-3)) && MAIL_SIGN.test(before(MAX_HEADER_LENGTH))) {
    const part = captionInMail(unbrokenEnd(before(MAX_HEADER_LENGTH)));
    if (part.isMailPart) return part;
  }
  if (IN_ELEMENT.test(near.slice(-MAX_PREFIX))) {
    const exact = captionInXml(before(MARKER_REACH));
    // XML in a string has its own quotes and line ends escaped.
    return exact.caption ? exact : captionInXml(near);
  }
  if (near.endsWith('"') && IN_HAR_BODY.test(near)) {
    const after = indexOf(source.origin(end, true));
    return captionInHar(unbrokenEnd(before(WIDE_REACH)), text.slice(after, after + MAX_PREFIX));
  }
  return {};
}

/** For the value at a range of `source`, which is `written` without its escapes. */
export function captionOf(
  written: Excerpt,
  source: Excerpt,
  start: number,
  end: number,
): Captioned {
  const { caption, ...rest } = captionedAt(written, source, start, end);
  // A name in a legacy charset could be neither shown nor typed.
  return caption && loneSurrogateIn(caption) < 0 ? { caption, ...rest } : rest;
}
