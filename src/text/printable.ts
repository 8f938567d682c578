// deno-lint-ignore-file no-control-regex
// Ranges are spelled out: a Unicode property in a pattern adds half a millisecond to loading.

// Matches controls, lone surrogates, line separators and bidirectional marks. Surrogate pairs match
// first so that they can be kept: with the `u` flag instead, WebKit would miss some lone
// surrogates.
const PAIR_OR_UNSAFE =
  /[\ud800-\udbff][\udc00-\udfff]|[\0-\x1f\x7f-\x9f\ud800-\udfff\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escapeOf(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text on one line, with everything that a terminal would act on written as an escape. */
export function printable(text: string): string {
  return text.replace(PAIR_OR_UNSAFE, (found) => found.length > 1 ? found : escapeOf(found));
}

/** Whether text holds a control character other than a tab or a line end. */
export function hasControls(text: string): boolean {
  return /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f]/.test(text);
}
