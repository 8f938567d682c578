// The parameters of a URL's query and fragment, or of a form body.
import { undoPercents } from "../../text/escapes.ts";
import { Excerpt } from "../../text/excerpt.ts";
import type { Field } from "../../text/field.ts";
import { isWordLike } from "../../text/names.ts";

// All before the "?" or "#": an absolute URL, a path from the root, or nothing.
const URL_START = /^(?:[a-z][a-z\d+.-]{0,30}:\/\/[^?#]*|\/[^?#]*)?(?=[?#])/i;
// A page's own route may stand before the parameters of a fragment: `#/login?token=…`.
const ROUTE = /[^=&?]*\?/y;
// Every part of a form body is `name=…`. This finds a part with no "=", with no name or with "=="
// (base64 padding) after its name, or an XML reference such as `&lt;`.
const NOT_A_FORM = /(?:^|&(?!amp;)|&amp;)(?:[^=&]*(?:&|==|$)|=|#?\w+;)/;

/** The parameters in a range of the text, split as `URLSearchParams` splits them. */
function parametersIn(source: Excerpt, from: number, to: number): Field[] {
  const fields: Field[] = [];
  // In HTML, "&amp;" stands between parameters.
  for (const { 1: pair, index } of source.text.slice(from, to).matchAll(/([^&]+)(?:&amp;)?/g)) {
    const nameLength = pair.search(/=|$/);
    const name = new Excerpt(pair.slice(0, nameLength).replace(/\+/g, " "));
    const start = from + index!;
    const text = source.slice(start + Math.min(nameLength + 1, pair.length), start + pair.length);
    // Without "=", a word such as `?debug` is a flag. Anything else may be the encoded value
    // itself.
    const onlyByName = nameLength === pair.length &&
      (pair.length < 3 || isWordLike(pair.replace(/-/g, "_")));
    fields.push({ key: undoPercents(name).text, text, encoded: true, onlyByName });
  }
  return fields;
}

function urlFields(source: Excerpt, start: number): Field[] {
  const { text } = source;
  const hash = text.indexOf("#", start);
  const query = text[start] === "?"
    ? parametersIn(source, start + 1, hash < 0 ? text.length : hash)
    : [];
  if (hash < 0 || !text.includes("=", hash)) return query;
  ROUTE.lastIndex = hash + 1;
  return [
    ...query,
    ...parametersIn(source, ROUTE.test(text) ? ROUTE.lastIndex : hash + 1, text.length),
  ];
}

/** Values keep their percent escapes. Undefined unless the text is a URL or has several fields. */
export function queryFields(source: Excerpt): Field[] | undefined {
  const { text } = source;
  const start = URL_START.exec(text)?.[0].length;
  const isForm = start === undefined && text.includes("&") &&
    !/^[^=]*["'{]/.test(text) && !NOT_A_FORM.test(text.replace(/&$/, ""));
  if (start === undefined && !isForm || /\s/.test(text)) return undefined;
  const fields = start === undefined
    ? parametersIn(source, 0, text.length)
    : urlFields(source, start);
  // At least one "=" must stand alone: "==" is base64 padding.
  return /=(?!=)/.test(text.slice(start).replace(/==+/g, "")) && fields.length ? fields : undefined;
}
