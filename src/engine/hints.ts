// What a text that does not decode seems to be. One character never tells: the ":" of `fb:ff` is no
// data URL's. So a stream, which never has the whole text, gives no hint.

/** Why the character at `at` is in the text, if its form shows that. */
export function hintFor(text: string, at: number): string | undefined {
  const rest = text.slice(at);
  if (/^\s*data:.*,/i.test(text)) return "a data URL";
  if (/^\s*eyJ[\w-]+\.[\w-]+\./.test(text)) return "a JWT";
  if (/^\s*(["']).*\1\s*$/.test(text) || /^\\[nr/]/.test(rest)) return "a string literal";
  if (/^%[\da-f]{2}/i.test(rest)) return "a percent escape";
  if (/^\ufeff|^.?\0.\0/.test(text)) return "a BOM or UTF-16";
  return undefined;
}

/** For text after the padding, which is what joining two encoded texts gives. */
export const JOINED_PIECES = "if these are joined pieces, split it there and decode each";
