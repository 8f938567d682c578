// RFC 2849: `name: text`, `name:: base64`, and lines folded with a leading space.
import type { Excerpt } from "./excerpt.ts";
import type { Field } from "./field.ts";
import { endOf, linesOf } from "./lines.ts";

const ATTRIBUTE = /^([A-Za-z][\w;.-]{0,99}):(:?) */;

/** Undefined unless the text is LDIF with a `dn` or an encoded value. */
export function ldifFields(source: Excerpt): Field[] | undefined {
  if (!/^(?:dn:|[A-Za-z][\w;.-]{0,99}:: )/m.test(source.text)) return undefined;
  const unfolded = source.replace(/\r?\n /g, () => "");
  const fields: Field[] = [];
  for (const line of linesOf(unfolded.text)) {
    if (/^(?:#|-?$)/.test(line.text)) continue;
    const attribute = ATTRIBUTE.exec(line.text);
    if (!attribute) return undefined;
    const value = unfolded.slice(line.start + attribute[0].length, endOf(line));
    fields.push({ key: attribute[1], text: value, encoded: !!attribute[2], aside: !attribute[2] });
  }
  return fields;
}
