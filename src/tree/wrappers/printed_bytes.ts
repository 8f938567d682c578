// Bytes in hex as SQL writes them and Node prints them. Both show where they end, and Node shows
// where it has left bytes out.
import { isHex } from "../families.ts";
import { around, type Wrapper } from "./wrapper.ts";
import { DIGITS, ELLIPSIS, SHORTENED } from "./hex_notations.ts";

/**
 * A wrapper for hex between delimiters. It allows only digits and spaces, even with
 * `ignoreGarbage`.
 */
function literal(name: string, opener: RegExp, closer: string): Wrapper {
  return {
    name,
    kind: "value",
    holds: isHex,
    open(source) {
      const { text } = source;
      const start = opener.exec(text)?.[0].length;
      if (!start) return undefined;
      const end = text.indexOf(closer, start);
      const digits = source.slice(start, end < 0 ? undefined : end);
      const dots = digits.text.search(ELLIPSIS);
      if (dots >= 0) digits.fail("length", dots, SHORTENED);
      if (end < 0) {
        source.fail(
          "length",
          text.length,
          `the text is cut short: its closing ${closer} is missing`,
        );
      }
      const stray = digits.text.search(/[^\da-f\s]/i);
      if (stray >= 0) digits.fail("character", stray, "only hex digits can stand here");
      if (!/^[,;]?$/.test(text.slice(end + 1))) {
        source.fail("character", end + 1, `text follows the ${name}`, [{ lines: true }]);
      }
      return around(digits, { proof: DIGITS });
    },
  };
}

export const sqlHex: Wrapper = /* @__PURE__ */ literal("SQL hex literal", /^x'/i, "'");
export const nodeBuffer: Wrapper = /* @__PURE__ */ literal("Node Buffer", /^<Buffer(?=[\s>])/, ">");

const OMITTED_BYTES = /(?:\.\.\.|…) \d+ more /;
const BUFFER_START = /<Buffer\s/;

/**
 * Refuses text that `ignoreGarbage` would misread: `Buffer` and `50 more bytes` contain hex digits.
 */
export const unskippable: Wrapper = {
  kind: "value",
  holds: isHex,
  open(source, { ignoreGarbage }) {
    const { text } = source;
    if (!ignoreGarbage) {
      // Returned and not thrown, as the scanner may still find a complete value elsewhere in the
      // text.
      const more = text.search(OMITTED_BYTES);
      return more < 0 ? undefined : source.problem("length", more, SHORTENED);
    }
    const [dots, buffer] = [text.search(ELLIPSIS), text.search(BUFFER_START)];
    if (dots >= 0) source.fail("length", dots, SHORTENED);
    if (buffer < 0) return undefined;
    return source.fail("character", buffer, "other text stands around this Buffer; give it alone");
  },
  lateSign: BUFFER_START,
};
