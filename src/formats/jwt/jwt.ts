// RFC 7519's compact form.
import { base64url } from "../../codecs/base64/presets.ts";
import { decodeUtf8 } from "../../engine/utf8.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { parseJson } from "../json/fields.ts";

export interface Jwt {
  header: Excerpt;
  payload: Excerpt;
  signature: Excerpt;
}

/** Undefined unless the text starts with a JSON object in base64url and a dot. */
export function parseJwt(source: Excerpt): Jwt | undefined {
  const { text } = source;
  // Base64 of any text that starts with "{" starts with "e".
  const encoded = /^(e[\w\r\n=-]{1,65536})\./.exec(text)?.[1];
  if (!encoded || !base64url.isValid(encoded)) return undefined;
  const header = parseJson(decodeUtf8(base64url.decode(encoded)));
  if (!header || typeof header !== "object") return undefined;
  if ("enc" in header) {
    source.fail("character", 0, "this is an encrypted token (JWE), which needs its key");
  }
  const secondDot = text.indexOf(".", encoded.length + 1);
  if (secondDot < 0) source.fail("length", text.length, "the JWT is cut short: it needs two dots");
  const signature = source.slice(secondDot + 1);
  const stray = signature.text.search(/[^\w\r\n=+/-]/);
  if (stray >= 0) {
    signature.fail(
      "character",
      stray,
      "text follows the JWT",
      [{ lines: true }],
    );
  }
  return {
    header: source.slice(0, encoded.length),
    payload: source.slice(encoded.length + 1, secondDot),
    signature,
  };
}
