// Tells from the start of a text what its outermost wrapper is.
import { schemeOf } from "../../codecs/codec.ts";
import { base64url } from "../../codecs/presets/base64.ts";
import { BASE64_MARKER } from "../parse_data_url.ts";
import { PEM_BEGIN } from "../pem.ts";
import { Base64Body } from "./base64_body.ts";
import { Body, NAME_AND_VALUE } from "./body.ts";
import { EncodedWordsLayer } from "./encoded_words.ts";
import { EscapeLayer } from "./escapes.ts";
import { HexBody } from "./hex_body.ts";
import { JwtLayer } from "./jwt_layer.ts";
import {
  type Context,
  isBase64,
  isForeign,
  isHex,
  type Layer,
  openInner,
  type Wrapper,
} from "./layer.ts";
import { MailLayer } from "./mail_layer.ts";
import { PemLayer } from "./pem_layer.ts";
import { QuoteLayer } from "./quotes.ts";
import { asBytes } from "./spaces.ts";
import { UrlContent } from "./url_content.ts";

export type Recognition =
  | {
    wrapper?: Wrapper;
    /** How many bytes at the start belong to the wrapper, and are not for the layer. */
    skip: number;
    layer: Layer;
  }
  | { refusal: string };

/** `head` is the start of the text, without leading space, a byte in each character. */
type Recognizer = (head: string, context: Context) => Recognition | undefined;

/** The layers for a text with no wrapper left, though escapes may still come late in it. */
export function openBody(context: Context): Layer {
  const { scheme } = context;
  const body = new (isBase64(scheme) ? Base64Body : isHex(scheme) ? HexBody : Body)(context);
  const kinds = { percent: isForeign(scheme, "%"), backslash: isForeign(scheme, "\\") };
  return new EscapeLayer(context, { ...kinds, repeat: true }, body);
}

const CLOSERS: Record<string, string> = { "url(": ")", "{": "}", "[": "]", "<": ">" };
const CURLY_QUOTES: [string, string][] = [["“", "”"], ["‘", "’"], ["„", "“"], ["«", "»"]];

const quotes: Recognizer = (head, context) => {
  const curly = CURLY_QUOTES.find(([opener]) => head.startsWith(asBytes(opener)));
  // Any other word after a code fence may be content, and a list without 0x may be in decimal.
  const match =
    /^(?:([bru]{0,2}|u8|[L$@])("""|'''|["'])|(```(?:(?:json|text|txt|plaintext|base64|hex|pem)(?=[\r\n])|(?=\s))|`(?!`))|(url\(|[{[](?=\s*0x)|<(?=data:)))/i
      .exec(head);
  if (!curly && !match) return;
  const closer = curly?.[1] ?? match![2] ?? match![3]?.slice(0, 3) ??
    CLOSERS[match![4].toLowerCase()];
  if (!isForeign(context.scheme, closer)) return;
  const backslash = isForeign(context.scheme, "\\") && !/[r@]/i.test(match?.[1] ?? "");
  const inner = new EscapeLayer(context, { backslash }, openInner(context));
  const skip = curly ? asBytes(curly[0]).length : match![0].length;
  return { wrapper: "quotes", skip, layer: new QuoteLayer(asBytes(closer), inner) };
};

const dataUrl: Recognizer = (head, context) => {
  if (!/^data:/i.test(head)) return;
  const comma = head.indexOf(",");
  if (comma < 0) return { refusal: "the data URL has no comma before its content" };
  const header = head.slice(0, comma).replace(/[\t\n\r]/g, "").trim();
  const layer = BASE64_MARKER.test(header) ? openBody(context) : new UrlContent(context);
  return { wrapper: "data URL", skip: comma + 1, layer };
};

const pem: Recognizer = (head, context) => {
  if (head.includes(PEM_BEGIN)) return { skip: 0, layer: new PemLayer(context) };
};

/** The length of the `Name: value` lines at the start, with the empty line that ends them. */
function headerBlockLength(head: string): number | undefined {
  const line = /([^\r\n]*)(?:\r\n?|\n)/y;
  for (let match, first = true; (match = line.exec(head)); first = false) {
    if (!match[1].trim()) return first ? undefined : line.lastIndex;
    const opensMail = first && /^(?:--\S|From )/.test(match[1]) &&
      /^[\w-]+:/.test(head.slice(line.lastIndex));
    if (!opensMail && !/^(?:[\w-]+:|[ \t])/.test(match[1])) return;
  }
}

const mail: Recognizer = (head, context) => {
  const length = headerBlockLength(head);
  if (!length) return;
  const headers = head.slice(0, length);
  const multipart = head.startsWith("--") ||
    /^[ \t]*Content-Type:[ \t]*multipart\//im.test(headers);
  if (multipart || /^[ \t]*Content-Transfer-Encoding:/im.test(headers)) {
    if (!/Content-Transfer-Encoding:[ \t]*base64/i.test(head) && head.includes(PEM_BEGIN)) return;
    return { wrapper: "mail headers", skip: 0, layer: new MailLayer(context) };
  }
  if (head.includes(PEM_BEGIN) || !head.slice(length).trim()) return;
  if (/^Proc-Type:.*ENCRYPTED/.test(headers)) {
    context.findings.remarks.add("the content is encrypted");
  }
  return { wrapper: "mail headers", skip: length, layer: openInner(context) };
};

const encodedWords: Recognizer = (head, context) => {
  const name = /^(?:[\w-]+:\s*)?(?==\?[\w*-]+\?B\?)/i.exec(head)?.[0];
  if (name === undefined) return;
  return { wrapper: "encoded words", skip: name.length, layer: new EncodedWordsLayer(context) };
};

const authorization: Recognizer = (head, context) => {
  const prefix =
    /^(?:(?:Proxy-)?Authorization:[ \t]*(?:[A-Z][\w-]*[ \t]+(?=\S))?|(?:Basic|Bearer|Negotiate|NTLM(?= TlRM))[ \t]+(?=\S))/i
      .exec(head)?.[0];
  if (!prefix || !isBase64(context.scheme) && !isForeign(context.scheme, prefix)) return;
  return { wrapper: "authorization prefix", skip: prefix.length, layer: openInner(context) };
};

const jwt: Recognizer = (head, context) => {
  const encoded = /^(e[\w\r\n=-]+)\./.exec(head)?.[1];
  if (!encoded) return;
  let header: { enc?: unknown };
  try {
    header = JSON.parse(base64url.decodeText(encoded));
  } catch {
    return;
  }
  if (header.enc) return { refusal: "this is an encrypted token (JWE), which needs its key" };
  return {
    wrapper: "JWT",
    skip: 0,
    layer: new JwtLayer({ ...context, scheme: schemeOf(base64url) }),
  };
};

const variable: Recognizer = (head) => {
  // API_KEY= would pass for a padded piece of base64url.
  if (/^[A-Z]{2,}(?:_[A-Z]{2,}){1,8}=[^=\s]/.test(head)) return { refusal: NAME_AND_VALUE };
};

/** One round of escapes, since they may hide another wrapper. */
const escapes: Recognizer = (head, context) => {
  const percent = isForeign(context.scheme, "%") && /%[\dA-F]{2}/i.test(head);
  const backslash = !percent && isForeign(context.scheme, "\\") && /\\[^x]/.test(head);
  if (!percent && !backslash) return;
  return { skip: 0, layer: new EscapeLayer(context, { percent, backslash }, openInner(context)) };
};

const ANY_CODEC = [quotes, authorization, escapes];
const BASE64 = [dataUrl, encodedWords, mail, pem, quotes, authorization, jwt, variable, escapes];

export function recognize(head: string, context: Context): Recognition | undefined {
  for (const recognizer of isBase64(context.scheme) ? BASE64 : ANY_CODEC) {
    const recognition = recognizer(head, context);
    if (recognition) return recognition;
  }
}
