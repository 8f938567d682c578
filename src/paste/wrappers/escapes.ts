// What terminals, programs and web pages do to a text's characters, where they stand.
import { UNICODE_SPACES } from "../../engine/spaces.ts";
import { undoBackslashes, undoPercents, undoReferences } from "../../formats/escapes.ts";
import type { Excerpt } from "../../formats/excerpt.ts";
import { isForeign, isHex } from "../families.ts";
import { around, type Wrapper } from "../layer.ts";
import type { Reading } from "../request.ts";

/** `marker` must be in the text and foreign to the codec, and `undo` must change the text. */
function rewriting(
  name: string,
  marker: string,
  undo: (text: Excerpt, reading: Reading) => Excerpt,
): Wrapper {
  return {
    name,
    kind: "escape",
    open(_trimmed, reading, source) {
      if (marker && !(source.text.includes(marker) && isForeign(reading.codec, marker))) {
        return undefined;
      }
      const undone = undo(source, reading);
      return undone.text === source.text ? undefined : around(undone);
    },
  };
}

export const colourCodes: Wrapper = /* @__PURE__ */ rewriting(
  "colour codes",
  "\x1b",
  // deno-lint-ignore no-control-regex
  (source) => source.replace(/\x1b(?:\[[\d;:]{0,40}[mK]|\(B)/g, () => ""),
);

/** zsh shows it after output that has no final newline. */
export const shellMark: Wrapper = /* @__PURE__ */ rewriting("zsh's end mark", "%", (source) => {
  const end = source.text.trimEnd().length - 1;
  return source.text[end] === "%" && source.text[end - 1] !== "%" ? source.slice(0, end) : source;
});

export const references: Wrapper = /* @__PURE__ */ rewriting(
  "character references",
  "&",
  undoReferences,
);

export const percents: Wrapper = /* @__PURE__ */ rewriting(
  "percent escapes",
  "%",
  (source, { codec }) => {
    const digit = isHex(codec) ? source.text.search(/%(?:3\d|[46][1-6])/) : -1;
    if (digit >= 0) {
      source.fail(
        "ambiguous",
        digit,
        "this has two readings: an escaped hex digit, or a byte",
        [{ type: "uri" }],
      );
    }
    return undoPercents(source);
  },
);

export const backslashes: Wrapper = /* @__PURE__ */ rewriting(
  "backslash escapes",
  "\\",
  (source, { codec }) => undoBackslashes(source, isHex(codec)),
);

const LINE_ENDS = "\v\x85\u2028\u2029";
// The ones that web pages and chat programs slip in.
const INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff";

export const unicodeSpaces: Wrapper = /* @__PURE__ */ rewriting(
  "spaces",
  "",
  (source, { codec }) =>
    source.replace(new RegExp(`[${LINE_ENDS}${INVISIBLE}${UNICODE_SPACES}]`, "g"), (space) => {
      if (!isForeign(codec, space)) return space;
      return LINE_ENDS.includes(space)
        ? "\n"
        : INVISIBLE.includes(space) || isForeign(codec, " ")
        ? ""
        : " ";
    }),
);
