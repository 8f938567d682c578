import { base64, base64url } from "../../codecs/base64/presets.ts";
import { traitsOf } from "../../engine/known_codecs.ts";
import type { Codec } from "../../engine/types.ts";
import { unitsToString } from "../../engine/utf8.ts";
import { envFields, withoutComment } from "../../formats/env_fields.ts";
import { undoBackslashes, undoPercents } from "../../formats/escapes.ts";
import type { Excerpt } from "../../formats/excerpt.ts";
import type { Field } from "../../formats/field.ts";
import { jsonFields } from "../../formats/json_fields.ts";
import { ldifFields } from "../../formats/ldif_fields.ts";
import { queryFields } from "../../formats/query_fields.ts";
import { looksLikeYaml, yamlFields } from "../../formats/yaml_fields.ts";
import { type Context, isBase64, isForeign, isHex, type Wrapper } from "../context.ts";
import { isWordLike } from "../names.ts";
import { readFields } from "./fields.ts";
import { readDocument } from "./secret.ts";

export const json: Wrapper = {
  name: "JSON",
  find(source, context) {
    const fields = jsonFields(source);
    return fields && (() => readDocument(source, fields, context));
  },
};

export const yaml: Wrapper = {
  name: "YAML",
  find(source, context, untrimmed) {
    if (!looksLikeYaml(source.text)) return undefined;
    if (!context.parseYaml) {
      context.findings.needsYaml = true;
      return () =>
        source.fail(
          "ambiguous",
          0,
          "this may be YAML, which only the command line, its UI and the page read; give the value alone",
        );
    }
    const fields = yamlFields(untrimmed, context.parseYaml);
    return fields && (() => readDocument(source, fields, context));
  },
};

export const ldif: Wrapper = {
  name: "LDIF",
  find(source, context) {
    const fields = ldifFields(source);
    const encoded = context.field === undefined ? fields?.filter(({ plain }) => !plain) : fields;
    return encoded?.length ? () => readFields(source, encoded, context) : undefined;
  },
};

export const query: Wrapper = {
  name: "URL parameter",
  find(source, context) {
    const { codec } = context;
    const fields = queryFields(source)?.map(({ name, value }): Field => {
      // The percent codecs undo the escapes themselves.
      if (traitsOf(codec).literal) return { name, value };
      // A "+" stands for a space, unless it is a symbol: no encoded text has spaces.
      const spaced = isForeign(codec, "+") && !isBase64(codec)
        ? value.replace(/\+/g, () => " ")
        : value;
      return { name, value: undoPercents(spaced) };
    });
    return fields && (() => readFields(source, fields, context));
  },
};

/** One line of `name: value`, as in YAML, JSON or a header. */
export const pair: Wrapper = {
  name: "named value",
  find(source, context) {
    const match = /^(?:- )?(["']?)([A-Za-z_.][\w./-]{0,99})\1[ \t]?:(?:[ \t]+|(?=["']))(?![|>!&*])/
      .exec(source.text);
    if (!match || /[\r\n]/.test(source.text)) return undefined;
    if (isHex(context.codec) && /^[\da-f]{2}$/i.test(match[2])) return undefined;
    let value = source.slice(match[0].length);
    const [, quote, inner] = /^(["'])(.*)\1,?$/.exec(value.text) ?? [];
    if (!quote) value = /^[{[]/.test(value.text) ? value : withoutComment(value);
    else if (quote === '"') {
      value = undoBackslashes(value.slice(1, 1 + inner.length), isHex(context.codec));
    } else value = value.slice(1, 1 + inner.length).replace(/''/g, () => "'");
    return () => readFields(source, [{ name: match[2], value }], context);
  },
};

/** What `name=` decodes to, if an encoder could have written it. */
function asPaddedPiece(name: string, codec: Codec): string | undefined {
  const piece = `${name}=`;
  const options = { strict: true, padding: true };
  return codec.isValid(piece, options) ? unitsToString(codec.decode(piece, options)) : undefined;
}

/** Whether a name is more likely the start of a damaged text, or one in the other alphabet. */
function looksEncoded(name: string, codec: Codec): boolean {
  if (!isBase64(codec)) return false;
  const isRandom = name.length >= 16 && [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(name));
  return isRandom ||
    [base64, base64url].some((either) =>
      either.isValid(name, { strict: true, padding: false }) && name.length % 4 > 1
    );
}

/** Whether `NAME=…` is rather a padded value with another after it. Refuses where both are likely. */
function isPaddedPiece(source: Excerpt, name: string, context: Context): boolean {
  const { codec, findings, field, join } = context;
  if (
    field !== undefined || !source.text.startsWith(`${name}=`) ||
    /^["']/.test(source.text.slice(name.length + 1))
  ) return false;
  const own = asPaddedPiece(name, codec);
  if (own === undefined) return !isWordLike(name) && looksEncoded(name, codec);
  if (join || /^[A-Za-z\d ]+$/.test(own)) return true;
  if (isWordLike(name)) {
    source.fail(
      "ambiguous",
      name.length,
      'the text before "=" has two readings: a name (--field NAME), or a padded value (--join)',
    );
  }
  findings.warnings.add('the text before "=" was decoded too; if it is a name, use --field NAME');
  return true;
}

export const env: Wrapper = {
  name: "variable",
  find(source, context) {
    const fields = envFields(source);
    if (!fields || fields.length === 1 && isPaddedPiece(source, fields[0].name, context)) {
      return undefined;
    }
    // Lines that only end in "=" are padded values, and no names to show.
    const allEmpty = context.field === undefined && fields.every(({ value }) => !value.text);
    if (allEmpty && fields.some(({ name }) => context.codec.isValid(`${name}=`))) return undefined;
    return () => readFields(source, fields, context);
  },
};

/** Comes after every wrapper that could still mend such a text. */
export const brokenDocument: Wrapper = {
  find(source, { codec }) {
    const { text } = source;
    const isJson = /^(?:\{\s*["'/]|\[\s*["'{])/.test(text) && isForeign(codec, '{"');
    const isYaml = looksLikeYaml(text) && /\n\s*[\w.-]{1,100}:\s/.test(text.slice(0, 4096));
    if (!isJson && !isYaml) return undefined;
    return () =>
      source.fail(
        "character",
        0,
        `the text starts as ${isJson ? "JSON" : "YAML"}, but is damaged or cut short`,
      );
  },
};

/** All that is tried for a codec in which any text is valid, and then only on request. */
export const NAMED_WRAPPERS: readonly Wrapper[] = [json, query, env, ldif, pair, yaml];
