// The parameters of a URL's query and fragment, or of a form body.
import { undoPercents } from "./escapes.ts";
import { Excerpt } from "./excerpt.ts";
import type { Field } from "./field.ts";

const URL_START = /^(?:[a-z][a-z\d+.-]{0,30}:\/\/[^?#]*|\/[^?#]*)?[?#]/i;
const PARAMETER = /^[\w.%[\]-]{1,100}(?:=(?!=)|$)/;

/** Values keep their percent escapes. Undefined unless the text is a URL or has several fields. */
export function queryFields(source: Excerpt): Field[] | undefined {
  const { text } = source;
  const start = URL_START.exec(text)?.[0].length ?? 0;
  if (!start && !text.includes("&") || /\s/.test(text)) return undefined;
  const fields: Field[] = [];
  // In HTML, "&amp;" stands between parameters.
  const parameter = start ? /([^&#]*)(?:&amp;|[&#]|$)/y : /([^&]*)(?:&amp;|&|$)/y;
  for (let at = start; at < text.length; at = parameter.lastIndex) {
    parameter.lastIndex = at;
    const [, pair] = parameter.exec(text)!;
    const name = PARAMETER.exec(pair)?.[0];
    if (name?.endsWith("=")) {
      const value = source.slice(at + name.length, at + pair.length);
      fields.push({
        key: undoPercents(new Excerpt(name.slice(0, -1))).text,
        text: value,
        encoded: true,
      });
    } else if (!start) return undefined;
  }
  return fields.length ? fields : undefined;
}
