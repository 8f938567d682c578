// Bytes in hex as SQL writes them and Node prints them. Both show where they end, and Node shows
// where it has left bytes out.
import { isHex } from "../families.ts";
import { around, type Wrapper } from "../layer.ts";
import { DIGITS, ELLIPSIS, SHORTENED } from "./hex_notations.ts";

/** Between its opener and its closer stand only digits and spaces, whatever may be skipped elsewhere. */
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

const MORE = /(?:\.\.\.|…) \d+ more /;
const AMID_TEXT = /<Buffer\s/;

/** What skipping foreign characters would misread: `Buffer` and `50 more bytes` hold hex digits. */
export const unskippable: Wrapper = {
  kind: "value",
  holds: isHex,
  open(source, { ignoreGarbage }) {
    const { text } = source;
    if (!ignoreGarbage) {
      // Returned, as a whole value may still be found elsewhere in the text.
      const more = text.search(MORE);
      return more < 0 ? undefined : source.problem("length", more, SHORTENED);
    }
    const [dots, buffer] = [text.search(ELLIPSIS), text.search(AMID_TEXT)];
    if (dots >= 0) source.fail("length", dots, SHORTENED);
    if (buffer < 0) return undefined;
    return source.fail("character", buffer, "other text stands around this Buffer; give it alone");
  },
  lateSign: AMID_TEXT,
};
