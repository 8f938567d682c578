// RFC 2849: `name: text`, `name:: base64`, and lines folded with a leading space.
import type { Codec } from "../../engine/types.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import type { Field } from "../../text/field.ts";
import { endOf, linesOf } from "../../text/lines.ts";
import { isWordLike } from "../../text/names.ts";

const ATTRIBUTE = /^([A-Za-z][\w;.-]{0,99}):(:?) */;

const SIGN_OF_LDIF = /^(?:[A-Za-z][\w;.-]{0,99}:: |objectClass:|changetype:)/im;

/** The attributes of an LDIF text. Undefined unless it has a `dn` or a `name:: base64` line. */
export function ldifFields(source: Excerpt, codec: Codec): Field[] | undefined {
  const isProven = /^dn:|^[^\s:]+:: /m.test(source.text) && SIGN_OF_LDIF.test(source.text);
  if (!isProven && !/^dn: *\w+=/m.test(source.text)) return undefined;
  const unfolded = source.replace(/\r?\n /g, () => "");
  const fields: Field[] = [];
  for (const line of linesOf(unfolded.text)) {
    if (/^(?:#|-?$)/.test(line.text)) continue;
    const attribute = ATTRIBUTE.exec(line.text);
    if (!attribute) return undefined;
    const [start, key, secondColon] = attribute;
    const text = unfolded.slice(line.start + start.length, endOf(line));
    const field: Field = {
      key,
      text,
      encoded: !!secondColon,
      onlyByName: !secondColon,
      isDeclared: !!secondColon,
    };
    // With only a `dn` as evidence, the text could be YAML, where `name: …` may be encoded.
    if (
      !isProven && !isWordLike(text.text) && /^\S{4,}$/.test(text.text) && codec.isValid(text.text)
    ) {
      const reason =
        "this has two readings: plain text, as in LDIF, or encoded; give the value alone";
      Object.assign(field, {
        encoded: true,
        onlyByName: false,
        fault: () => text.problem("ambiguous", 0, reason),
      });
    }
    fields.push(field);
  }
  return fields;
}
