// Escapes and invisible characters that terminals, programs and web pages put into a text.
import { UNICODE_SPACES } from "../../engine/spaces.ts";
import { undoBackslashes, undoColours, undoPercents, undoReferences } from "../../text/escapes.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { isForeign, isHex } from "../families.ts";
import { around, type Wrapper } from "./wrapper.ts";
import type { ReadOptions } from "../request.ts";

/**
 * Makes a wrapper that undoes one kind of escape. It applies only if `undo` changes the text and
 * `marker`, unless empty, is both in the text and foreign to the codec.
 */
function escapeWrapper(
  name: string,
  marker: string,
  undo: (text: Excerpt, reading: ReadOptions) => Excerpt,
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

export const colourCodes: Wrapper = /* @__PURE__ */ escapeWrapper(
  "colour codes",
  "\x1b",
  undoColours,
);

/** The `%` that zsh prints after output that has no final newline. */
export const shellMark: Wrapper = /* @__PURE__ */ escapeWrapper("zsh's end mark", "%", (source) => {
  const end = source.text.trimEnd().length - 1;
  return source.text[end] === "%" && source.text[end - 1] !== "%" ? source.slice(0, end) : source;
});

export const references: Wrapper = /* @__PURE__ */ escapeWrapper(
  "character references",
  "&",
  undoReferences,
);

export const percents: Wrapper = /* @__PURE__ */ escapeWrapper(
  "percent escapes",
  "%",
  (source, { codec }) => {
    // `%41` may be the byte 0x41, or an escaped "A", which is a hex digit itself.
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

export const backslashes: Wrapper = /* @__PURE__ */ escapeWrapper(
  "backslash escapes",
  "\\",
  (source, { codec }) => undoBackslashes(source, isHex(codec)),
);

const LINE_ENDS = "\v\x85\u2028\u2029";
// Zero-width characters that web pages and chat programs insert.
const INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff";

export const unicodeSpaces: Wrapper = /* @__PURE__ */ escapeWrapper(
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
