import { uri } from "../../codecs/percent/presets.ts";
import { loneSurrogateIn } from "../../engine/charset.ts";
import { dataUrlStart, parseDataUrl } from "../../formats/parse_data_url.ts";
import { type Context, isBase64, type Wrapper } from "../context.ts";

export const IN_DATA_URL: Partial<Context> = { dataUrl: false, oneValue: "data URL" };

export const dataUrl: Wrapper = {
  name: "data URL",
  holds: isBase64,
  find(source, context, untrimmed) {
    const { text } = source;
    const start = dataUrlStart(text);
    if (!start) return undefined;
    if (start.isBase64) {
      // A space at the end may be a lost plus sign.
      const content = untrimmed.slice(untrimmed.text.indexOf(text[0]) + start.length);
      return () => context.read(content, IN_DATA_URL);
    }
    return () => {
      const { findings, maxBytes, field } = context;
      if (field !== undefined) {
        source.fail("character", 0, "a data URL has no named values for --field to pick from");
      }
      const stray = loneSurrogateIn(text);
      if (stray >= 0) source.fail("charset", stray, "the data URL is not UTF-8 text");
      const second = text.search(/[\r\n]data:/);
      if (second >= 0) {
        source.fail("ambiguous", second + 1, "a second data URL starts here; use --lines");
      }
      findings.codec = uri.name;
      if (/%[\da-f]{2}/i.test(text)) findings.steps.add("percent escapes");
      if (text.includes("#")) findings.warnings.add('a URL\'s content ends at its "#"');
      if (/[;,]\s?base64[;,]/i.test(text)) {
        findings.warnings.add(
          '"base64" stands after the data URL\'s first comma, so it is content',
        );
      }
      return source.parse((url) => parseDataUrl(url, { maxBytes }).bytes);
    };
  },
};
