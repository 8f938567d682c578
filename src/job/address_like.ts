import { decodeUtf8 } from "../engine/utf8.ts";

// A longer text is more than an address with a label or a URI around it.
const MAX_TEXT_BYTES = 400;
const ADDRESS = /(?:^|[\s"':=])([\w-]{25,300})(?=$|[\s"'?])/;

/** A word in a short text that could be a cryptocurrency address or key, by its look. */
export function addressLikeIn(text: Uint8Array): string | undefined {
  return text.length < MAX_TEXT_BYTES ? ADDRESS.exec(decodeUtf8(text))?.[1] : undefined;
}
