// What a format calls a value, where that is not the tag or key that the value stands under. Each
// function takes the text up to the value, which may be only the end of a longer one.
import { undoReferences } from "../text/escapes.ts";
import { Excerpt } from "../text/excerpt.ts";
import { parseJson } from "./json/fields.ts";
import { fileNameOf, headersAt, locationOf, wordOf } from "./mail/headers.ts";

export interface Captioned {
  caption?: string;
  mediaType?: string;
  /** Set where a mail's headers end just before the value, so that nothing above belongs to it. */
  isMailPart?: boolean;
}

// The start tag at a text's end, with its name and its attributes. A quoted ">" does not close it.
const START_TAG = /<([\w.:-]+)((?:\s+[\w.:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*>\s*$/;
const ATTRIBUTE = /([\w.:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const PLIST_KEY = /<key>([^<]*)<\/key>\s*(?:<!--(?:(?!-->)[^])*-->\s*)?$/;
const NAMING_ATTRIBUTES = ["filename", "name", "key", "id"];

/**
 * An element is called by the `<key>` before it, as in a plist, or by an attribute, as in FB2. A
 * `<value>` is called as its parent is, as in .resx.
 */
export function captionInXml(before: string): Captioned {
  const tag = START_TAG.exec(before.replace(/<!\[CDATA\[\s*$/, ""));
  if (!tag) return {};
  const above = before.slice(0, tag.index);
  const attributes = new Map<string, string>();
  for (const [, name, double, single] of tag[2].matchAll(ATTRIBUTE)) {
    attributes.set(name.toLowerCase().replace("-", ""), double ?? single);
  }
  // A number only counts the elements.
  const own = NAMING_ATTRIBUTES.map((name) => attributes.get(name) ?? "")
    .find((value) => /\D/.test(value));
  const caption = own ?? PLIST_KEY.exec(above)?.[1];
  if (caption === undefined && tag[1] === "value") return captionInXml(above);
  return {
    caption: caption && undoReferences(new Excerpt(caption)).text,
    mediaType: attributes.get("contenttype") ?? attributes.get("mimetype"),
  };
}

interface HarEntry {
  request?: { url?: unknown };
  response?: { content?: { text?: unknown; mimeType?: unknown } };
}

/**
 * A response's body in an HTTP archive is called by its request's URL. The text from the latest
 * request on is closed and parsed, which fails if that request is another entry's.
 */
export function captionInHar(before: string, after: string): Captioned {
  const start = Array.from(before.matchAll(/"request"\s*:\s*\{/g)).pop()?.index;
  const rest = /^"([^{}]*(?=\}))?/.exec(after);
  if (start === undefined || !rest) return {};
  // `true` stands in for the body, and shows where it is in the entry.
  const entry = parseJson(`{${before.slice(start, -1)}true${rest[1] ?? ""}}}}`);
  const { request, response } = (entry ?? {}) as HarEntry;
  const [url, { text, mimeType } = {}] = [request?.url, response?.content ?? undefined];
  return text !== true ? {} : {
    // A data URL is the body once more.
    caption: typeof url === "string" && !url.startsWith("data:") ? url : undefined,
    mediaType: typeof mimeType === "string" ? mimeType : undefined,
  };
}

/** A mail's part is called by its file name or, as in MHTML, by where it came from. */
export function captionInMail(before: string): Captioned {
  const block = before.trimEnd().split(/\n(?:--.*)?\r?(?=\n)/).pop()!;
  const headers = headersAt(`${block}\n\n`, block.search(/^[\w-]+:|$(?![^])/m), () => false, "");
  if (!headers.wellFormed || wordOf(headers, "content-transfer-encoding") !== "base64") return {};
  return {
    caption: fileNameOf(headers) ?? locationOf(headers),
    mediaType: wordOf(headers, "content-type"),
    isMailPart: true,
  };
}
