// `NAME=value`, and telling it from a padded value that has another after it, as `YWI=Y2Q=` has.
import { base64, base64url } from "../../codecs/base64/presets.ts";
import type { Codec } from "../../engine/types.ts";
import { unitsToString } from "../../engine/utf8.ts";
import { envFields } from "../../formats/env/fields.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import type { Field } from "../../text/field.ts";
import { orProblem, Problem } from "../../text/problem.ts";
import { isBase64, mayHold } from "../families.ts";
import { around, type Layer, type Wrapper } from "./wrapper.ts";
import { isWordLike, looksRandom } from "../../text/names.ts";
import type { ReadOptions } from "../request.ts";

/** What `name=` decodes to, if an encoder could have written it. */
function asPaddedPiece(name: string, codec: Codec): string | undefined {
  const piece = `${name}=`;
  const options = { strict: true, padding: true };
  return codec.isValid(piece, options) ? unitsToString(codec.decode(piece, options)) : undefined;
}

/** Whether the text before `=` is likelier damaged base64, or the other alphabet, than a name. */
function looksEncoded(name: string, codec: Codec): boolean {
  if (!isBase64(codec) || isWordLike(name)) return false;
  return looksRandom(name) ||
    [base64, base64url].some((either) =>
      either.isValid(name, { strict: true, padding: false }) && name.length % 4 > 1
    );
}

/**
 * Reads `NAME=…` as encoded values in a row, if `NAME=` looks encoded. Returns undefined for a real
 * variable, and throws if both readings are likely.
 */
function asTwoValues(
  untrimmed: Excerpt,
  name: string,
  { codec, join }: ReadOptions,
): Layer | undefined {
  const source = untrimmed.trim();
  if (!source.text.startsWith(`${name}=`) || /["']/.test(source.text[name.length + 1] ?? "")) {
    return undefined;
  }
  const layer = around(untrimmed, { proof: { flat: true } });
  const own = asPaddedPiece(name, codec);
  if (own === undefined) return looksEncoded(name, codec) ? layer : undefined;
  if (join || /^[A-Za-z\d ]+$/.test(own)) return layer;
  if (isWordLike(name)) {
    const reason = 'the text before "=" has two readings: a name, or a padded value';
    source.fail("ambiguous", name.length, reason, [{ field: name }, { join: true }]);
  }
  const reason = 'the text before "=" was decoded too, but may be a name';
  return { ...layer, doubts: [{ reason, remedies: [{ field: name }] }] };
}

function arePaddedValues(fields: readonly Field[], codec: Codec): boolean {
  return fields.every(({ text }) => !text.text) &&
    fields.some(({ key }) => codec.isValid(`${key}=`));
}

function fieldsOf(source: Excerpt, codec: Codec): Field[] | Problem | undefined {
  return orProblem(() =>
    envFields(source, { codec, mayHold: (character) => mayHold(codec, character) })
  );
}

/** Tried before `variables`, to claim padded values that only look like assignments. */
export const paddedValues: Wrapper = {
  kind: "value",
  open(source, reading, untrimmed) {
    if (/\n\w+=[^=\s]/.test(source.text)) return undefined;
    const fields = fieldsOf(source, reading.codec);
    if (!Array.isArray(fields)) return undefined;
    return fields.length === 1 && asTwoValues(untrimmed, `${fields[0].key}`, reading) ||
      (arePaddedValues(fields, reading.codec)
        ? around(untrimmed, { proof: { flat: true } })
        : undefined);
  },
};

export const variables: Wrapper = {
  name: "variable",
  kind: "document",
  open(source, { codec, join }) {
    const children = fieldsOf(source, codec);
    if (children instanceof Problem) return join ? undefined : children;
    return children && { children };
  },
};
