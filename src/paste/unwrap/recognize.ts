// Tells from the start of a text what its outermost wrapper is.
import { BASE64_MARKER } from "../../formats/parse_data_url.ts";
import { PEM_BEGIN } from "../../formats/pem.ts";
import { Base64Body } from "./base64_body.ts";
import { Body, NAME_AND_VALUE } from "./body.ts";
import { recognizeEncodedWords } from "./encoded_words.ts";
import { EscapeLayer } from "./escapes.ts";
import { HexBody } from "./hex_body.ts";
import { recognizeJwt } from "./jwt_layer.ts";
import {
  type Context,
  isBase64,
  isForeign,
  isHex,
  type Layer,
  openInner,
  type Recognition,
  type Recognizer,
} from "./layer.ts";
import { recognizeMail } from "./mail_layer.ts";
import { PemLayer } from "./pem_layer.ts";
import { recognizeQuotes } from "./quotes.ts";
import { UrlContent } from "./url_content.ts";

/** The layers for a text with no wrapper left, though escapes may still come late in it. */
export function openBody(context: Context): Layer {
  const { scheme } = context;
  const body = new (isBase64(scheme) ? Base64Body : isHex(scheme) ? HexBody : Body)(context);
  const kinds = { percent: isForeign(scheme, "%"), backslash: isForeign(scheme, "\\") };
  return new EscapeLayer(context, { ...kinds, repeat: true }, body);
}

const recognizeDataUrl: Recognizer = (head, context) => {
  if (!/^data:/i.test(head)) return;
  const comma = head.indexOf(",");
  if (comma < 0) return { refusal: "the data URL has no comma before its content" };
  const header = head.slice(0, comma).replace(/[\t\n\r]/g, "").trim();
  const layer = BASE64_MARKER.test(header) ? openBody(context) : new UrlContent(context);
  return { wrapper: "data URL", skip: comma + 1, layer };
};

const recognizePem: Recognizer = (head, context) => {
  if (head.includes(PEM_BEGIN)) return { skip: 0, layer: new PemLayer(context) };
};

const recognizeAuthorization: Recognizer = (head, context) => {
  const prefix =
    /^(?:(?:Proxy-)?Authorization:[ \t]*(?:[A-Z][\w-]*[ \t]+(?=\S))?|(?:Basic|Bearer|Negotiate|NTLM(?= TlRM))[ \t]+(?=\S))/i
      .exec(head)?.[0];
  if (!prefix || !isBase64(context.scheme) && !isForeign(context.scheme, prefix)) return;
  return { wrapper: "authorization prefix", skip: prefix.length, layer: openInner(context) };
};

const recognizeVariable: Recognizer = (head) => {
  // API_KEY= would pass for a padded piece of base64url.
  if (/^[A-Z]{2,}(?:_[A-Z]{2,}){1,8}=[^=\s]/.test(head)) return { refusal: NAME_AND_VALUE };
};

/** One round of escapes, since they may hide another wrapper. */
const recognizeEscapes: Recognizer = (head, context) => {
  const percent = isForeign(context.scheme, "%") && /%[\dA-F]{2}/i.test(head);
  const backslash = !percent && isForeign(context.scheme, "\\") && /\\[^x]/.test(head);
  if (!percent && !backslash) return;
  return { skip: 0, layer: new EscapeLayer(context, { percent, backslash }, openInner(context)) };
};

// In the order in which they are tried.
const ANY_CODEC = [recognizeQuotes, recognizeAuthorization, recognizeEscapes];
const BASE64 = [
  recognizeDataUrl,
  recognizeEncodedWords,
  recognizeMail,
  recognizePem,
  recognizeQuotes,
  recognizeAuthorization,
  recognizeJwt,
  recognizeVariable,
  recognizeEscapes,
];

export function recognize(head: string, context: Context): Recognition | undefined {
  for (const recognizer of isBase64(context.scheme) ? BASE64 : ANY_CODEC) {
    const recognition = recognizer(head, context);
    if (recognition) return recognition;
  }
}
