// JSON, YAML, LDIF and URLs: texts that name their values.
import { base45 } from "../../codecs/base45/presets.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { grammarOf } from "../../engine/whole_codec.ts";
import { HUNK_HEADER } from "../../formats/diff/diff.ts";
import { withoutComment } from "../../formats/env/fields.ts";
import { jsonString, undoBackslashes, undoPercents } from "../../text/escapes.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import type { Field } from "../../text/field.ts";
import { jsonFields, parseJson } from "../../formats/json/fields.ts";
import { ldifFields } from "../../formats/ldif/fields.ts";
import { orProblem, Problem } from "../../text/problem.ts";
import { queryFields } from "../../formats/query/fields.ts";
import { plainScalar, yamlFields } from "../../formats/yaml/fields.ts";
import { looksLikeYaml } from "../../formats/yaml/text.ts";
import { isBase64, isForeign, isHex, isSearchable, mayHold } from "../families.ts";
import type { Wrapper } from "./wrapper.ts";
import { documentLayer } from "./document_layer.ts";

export const json: Wrapper = {
  name: "JSON",
  kind: "document",
  open(source, { codec }) {
    if (!/^[{[/]/.test(source.text)) return undefined;
    const fields = orProblem(() => jsonFields(source, !!grammarOf(codec)?.readsArrays));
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
      return source.fail("ambiguous", 0, reason);
    }
    const fields = orProblem(() => yamlFields(untrimmed, parseYaml, !isBase64(codec)));
    if (!(fields instanceof Problem)) {
      return fields && documentLayer((test) => fields.filter(({ key }) => test(`${key}`)));
    }
    // Prose can start with `word:` too, so report the YAML error only if a later line has a key.
    return /\n\s*[\w.-]{1,100}:\s/.test(source.text.slice(0, 4096)) ? fields : undefined;
  },
};

/** What the scanner finds in a diff is read without the marks of its lines. */
export const diff: Wrapper = {
  name: "diff",
  kind: "document",
  holds: isSearchable,
  open({ text }) {
    if (!HUNK_HEADER.test(text)) return undefined;
    const hasBothSides = /^-(?!-- )/m.test(text) && /^\+(?!\+\+ )/m.test(text);
    const reason = "the diff changes lines, so this may be the old value or the new one";
    return { children: [], isSearched: true, doubts: hasBothSides ? [{ reason }] : [] };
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
      // spaces, except in base45.
      const { literal } = traitsOf(codec);
      if (!literal && codec !== base45) {
        const isSpace = isForeign(codec, "+") && !isBase64(codec);
        return {
          ...field,
          text: undoPercents(isSpace ? field.text.replace(/\+/g, () => " ") : field.text),
        };
      }
      const reason = 'each "+" was read as a space, as in a form';
      const text = field.text.replace(/\+/g, () => "%20");
      const doubt = text.text === field.text.text ? undefined : { reason };
      // The percent codecs undo the escapes themselves.
      return { ...field, text: literal ? text : undoPercents(text), doubt };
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
