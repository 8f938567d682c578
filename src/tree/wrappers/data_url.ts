import { uri } from "../../codecs/percent/presets.ts";
import { loneSurrogateIn } from "../../engine/charset.ts";
import type { Excerpt } from "../../formats/excerpt.ts";
import { parseMediaType } from "../../formats/media_type.ts";
import { dataUrlStart, parseDataUrl } from "../../formats/parse_data_url.ts";
import { isBase64 } from "../families.ts";
import { around, type Child, type Layer, type Proof, type Wrapper } from "../layer.ts";
import type { Notes } from "../notes.ts";
import { wholeReader } from "../body/whole_reader.ts";

const IN_DATA_URL: Proof = { oneValue: true };

/** What a header, from `data:` to its comma, says of the content. */
function declaredBy(header: string): Pick<Child, "charset" | "mediaType"> {
  const written = header.slice("data:".length, -1).replace(/[\t\n\r]/g, "").trim();
  const isTypeless = written.startsWith(";");
  const type = parseMediaType(isTypeless ? `text/plain${written}` : written);
  return {
    charset: type?.parameters.get("charset"),
    mediaType: isTypeless ? undefined : type?.essence,
  };
}

/** Adds the declared charset and media type to each found value that is a data URL's content. */
export function withDeclarations(layer: Layer, source: Excerpt): Layer {
  const headers = new Map<number, string>();
  const header = /data:[^,\s<>]{0,200};base64,/gi;
  for (let found; (found = header.exec(source.text));) {
    // JSON may escape the slash.
    headers.set(source.origin(header.lastIndex), found[0].replace("\\/", "/"));
  }
  if (!headers.size) return layer;
  const children = layer.children.map((child) => {
    const own = headers.get(child.text.origin(0));
    return own ? { ...child, ...declaredBy(own) } : child;
  });
  return { ...layer, children };
}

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
    const declared = declaredBy(source.text.slice(0, start.length));
    if (!start.isBase64) {
      return around(source, {
        ...declared,
        openReader: () => wholeReader(readPercents),
      });
    }
    // Use the untrimmed text, as a trailing space may be a lost "+".
    const content = untrimmed.slice(untrimmed.text.indexOf(source.text[0]) + start.length);
    return around(content, { ...declared, proof: IN_DATA_URL });
  },
  frame({ text }) {
    const start = dataUrlStart(text);
    if (!start?.isBase64) return undefined;
    const body = { ...declaredBy(text.slice(0, start.length)), proof: IN_DATA_URL };
    return { headerLength: start.length, body };
  },
};
