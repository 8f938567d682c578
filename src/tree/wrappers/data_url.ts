import { uri } from "../../codecs/percent/presets.ts";
import { loneSurrogateIn } from "../../engine/charset.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { dataUrlStart, parseDataUrl } from "../../formats/data_url/parse_data_url.ts";
import { isBase64 } from "../families.ts";
import { around, type Proof, type Wrapper } from "./wrapper.ts";
import type { Notes } from "../notes.ts";

const IN_DATA_URL: Proof = { oneValue: true };

/** Without `;base64`, the content is text with percent escapes. */
function readPercents(url: Excerpt, notes: Notes): Uint8Array {
  const { text } = url;
  const stray = loneSurrogateIn(text);
  if (stray >= 0) url.fail("charset", stray, "the data URL is not UTF-8 text");
  const second = text.search(/[\r\n]data:/);
  if (second >= 0) {
    url.fail("ambiguous", second + 1, "a second data URL starts here", [{ lines: true }]);
  }
  notes.codec = uri.name;
  if (/%[\da-f]{2}/i.test(text)) notes.steps.add("percent escapes");
  if (text.includes("#")) notes.doubt({ reason: 'a URL\'s content ends at its "#"' });
  if (/[;,]\s?base64[;,]/i.test(text)) {
    notes.doubt({ reason: '"base64" stands after the data URL\'s first comma, so it is content' });
  }
  return url.parse((url) => parseDataUrl(url).bytes);
}

export const dataUrl: Wrapper = {
  name: "data URL",
  kind: "envelope",
  holds: isBase64,
  open(source, _reading, untrimmed) {
    const start = dataUrlStart(source.text);
    if (!start) return undefined;
    const { declared } = start;
    if (!start.isBase64) {
      return around(source, { ...declared, decode: (notes) => readPercents(source, notes) });
    }
    // Use the untrimmed text, as a trailing space may be a lost "+".
    const content = untrimmed.slice(untrimmed.text.indexOf(source.text[0]) + start.length);
    return around(content, { ...declared, proof: IN_DATA_URL });
  },
  frame({ text }) {
    const start = dataUrlStart(text);
    if (!start?.isBase64) return undefined;
    return { headerLength: start.length, body: { ...start.declared, proof: IN_DATA_URL } };
  },
};
