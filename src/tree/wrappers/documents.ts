// JSON, YAML, LDIF and URLs: texts that name their values.
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { grammarOf } from "../../engine/whole_codec.ts";
import { withoutComment } from "../../formats/env_fields.ts";
import { closingIndex, jsonString, undoBackslashes, undoPercents } from "../../formats/escapes.ts";
import { Excerpt } from "../../formats/excerpt.ts";
import type { Field } from "../../formats/field.ts";
import { jsonFields, parseJson } from "../../formats/json_fields.ts";
import { ldifFields } from "../../formats/ldif_fields.ts";
import { orProblem, Problem } from "../../formats/problem.ts";
import { queryFields } from "../../formats/query_fields.ts";
import { looksLikeYaml, plainScalar, yamlFields } from "../../formats/yaml_fields.ts";
import { isBase64, isForeign, isHex, mayHold } from "../families.ts";
import type { Wrapper } from "../layer.ts";
import { documentLayer } from "./kubernetes.ts";

/** The text may be YAML, and the request has no parser for that. */
export class YamlNeeded extends Problem {}

/**
 * Rewrites each inner array of numbers as a string, `[1, 2]` as `"1, 2"`, so that it counts as one
 * value. Every character keeps its index. Strings and comments are skipped.
 */
function withArraysAsStrings({ text, origin }: Excerpt): Excerpt {
  const start = /"|\/\/.*|\/\*|\[\s*(?:-?\d[-+.,\deE\s]*)?\]/g;
  const pieces: string[] = [];
  let copied = 0;
  // The outermost array stays one.
  start.lastIndex = text[0] === "[" ? 1 : 0;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const { 0: found, index } = match;
    if (found[0] === "[") {
      pieces.push(text.slice(copied, index), `"${found.slice(1, -1).replace(/\s/g, " ")}"`);
      copied = start.lastIndex;
    } else if (!found.startsWith("//")) {
      const from = start.lastIndex;
      const end = found === '"' ? closingIndex(text, '"', from) : text.indexOf("*/", from);
      if (end < 0) break;
      start.lastIndex = end + found.length;
    }
  }
  return new Excerpt(pieces.join("") + text.slice(copied), origin);
}

export const json: Wrapper = {
  name: "JSON",
  kind: "document",
  open(source, { codec }) {
    if (!/^[{[/]/.test(source.text)) return undefined;
    const fields = orProblem(() => {
      // Parse the original first, so that syntax errors are about what the user wrote.
      const written = jsonFields(source);
      return grammarOf(codec)?.readsArrays ? jsonFields(withArraysAsStrings(source)) : written;
    });
    if (!(fields instanceof Problem)) return fields && documentLayer(fields);
    // Brackets stand around other things too, such as a hex array.
    const startsAsJson = /^(?:\{\s*(?:["'/]|\w+\s*:)|\[\s*["'{]|\/[/*])/.test(source.text);
    return startsAsJson && isForeign(codec, '{"') ? fields : undefined;
  },
};

export const yaml: Wrapper = {
  name: "YAML",
  kind: "document",
  open(source, { codec, parseYaml }, untrimmed) {
    if (!looksLikeYaml(source.text)) return undefined;
    if (!parseYaml) {
      const reason = "this may be YAML, which the library does not read; give the value alone";
      throw new YamlNeeded("ambiguous", source.origin(0), reason);
    }
    const fields = orProblem(() => yamlFields(untrimmed, parseYaml, !isBase64(codec)));
    if (!(fields instanceof Problem)) {
      return fields && documentLayer((test) => fields.filter(({ key }) => test(`${key}`)));
    }
    // Prose can start with `word:` too, so report the YAML error only if a later line has a key.
    return /\n\s*[\w.-]{1,100}:\s/.test(source.text.slice(0, 4096)) ? fields : undefined;
  },
};

export const ldif: Wrapper = {
  name: "LDIF",
  kind: "document",
  open(source, { codec }) {
    const children = ldifFields(source, codec);
    return children && { children };
  },
};

export const query: Wrapper = {
  name: "URL parameter",
  kind: "document",
  open(source, { codec }) {
    const children = queryFields(source)?.map((field): Field => {
      // A form writes a space as "+". But where "+" is a symbol it stays, as encoded text has no
      // spaces.
      if (!traitsOf(codec).literal) {
        const isSpace = isForeign(codec, "+") && !isBase64(codec);
        return {
          ...field,
          text: undoPercents(isSpace ? field.text.replace(/\+/g, () => " ") : field.text),
        };
      }
      // The percent codecs undo the escapes themselves.
      const reason = 'each "+" was read as a space, as in a form';
      const text = field.text.replace(/\+/g, () => "%20");
      return { ...field, text, doubt: text.text === field.text.text ? undefined : { reason } };
    });
    return children && { children };
  },
};

function pairValue(written: Excerpt, codec: Codec): Pick<Field, "text" | "encoded"> | undefined {
  const [, quote, content] = /^(["'])(.*)\1,?$/.exec(written.text) ?? [];
  if (!quote) {
    // A quoted value with a comment after it is left to the YAML parser. So, below, is one with an
    // escape that JSON lacks.
    if (/^["']/.test(written.text) && mayHold(codec, written.text[0])) return undefined;
    if (/^[{[]/.test(written.text)) return { text: written, encoded: true };
    return plainScalar(withoutComment(written, /^#|[ \t]#/), !isBase64(codec));
  }
  const inner = written.slice(1, 1 + content.length);
  if (quote === "'") return { text: inner.replace(/''/g, () => "'"), encoded: true };
  if (!mayHold(codec, "\\")) return { text: undoBackslashes(inner, isHex(codec)), encoded: true };
  const quoted = written.slice(0, content.length + 2);
  return parseJson(quoted.text) === undefined
    ? undefined
    : { text: jsonString(quoted), encoded: true };
}

/** One line of `name: value`, as in YAML, JSON or a header. */
export const pair: Wrapper = {
  name: "named value",
  kind: "document",
  open(source, { codec }) {
    // A key, perhaps quoted or after a list's "- ", then a colon. A value that starts with YAML
    // syntax (a block scalar, tag, anchor or alias) is left to the YAML parser.
    const match = /^(?:- )?(["']?)([A-Za-z_.][\w./-]{0,99})\1[ \t]?:(?:[ \t]+|(?=["']))(?![|>!&*])/
      .exec(source.text);
    if (!match || /[\r\n]/.test(source.text)) return undefined;
    // In hex, a key such as the `de` of `de: ad` may be a byte of the data.
    if (isHex(codec) && /^[\da-f]{2}$/i.test(match[2])) return undefined;
    const value = pairValue(source.slice(match[0].length), codec);
    return value && { children: [{ key: match[2], ...value }] };
  },
};
