// A value's name: the nearest key, tag, attribute or option before it.
import { mayBeValue } from "../../formats/names.ts";

const LOOK_BACK = 300;
// What may stand between a name and its value.
const BETWEEN =
  /(?:data:[^,\s]{0,200},|\b(?:Basic|Bearer|Negotiate|NTLM|base64:|url|b|sha\d+-)|!!binary|[|>][-+]?|[\s"'`([]|- )$/;
// `key=`, `"key":`, `key::`, `key :=` or `key =>` at the end of a text.
const KEY = /(?:^|[^\w.$@/\xc0-\uffff-])([\w.$@/\xc0-\uffff-]{1,100})["'`\]]?\s*(?::{1,2}|:?=>?)$/;
const OPTION = /(?:^|\s)--?([A-Za-z][\w-]{0,60})$/;
const TAG = /<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)(?:\s[^<>]*)?>(?:<!\[CDATA)?$/;
// In `<input name="state" value="…">`, the name says more than `value` does.
const NAMING_ATTRIBUTE = /<[^<>]*\s(?:name|key|id)=["']([^"'<>]{1,100})["'][^<>]*$/;

export function nameBefore(text: string, start: number): string | undefined {
  let before = text.slice(Math.max(0, start - LOOK_BACK), start);
  let name = TAG.exec(before.trimEnd())?.[1];
  for (let rounds = 0; name === undefined && rounds < 8; rounds++) {
    const trimmed = before.trimEnd();
    const end = trimmed.slice(-110);
    name = KEY.exec(end)?.[1] ?? (trimmed === before ? undefined : OPTION.exec(end)?.[1]);
    if (name === "base64" || name === "data" && /,/.test(before.slice(-1))) name = undefined;
    const between = name === undefined && BETWEEN.exec(trimmed);
    if (!between) break;
    before = trimmed.slice(0, between.index);
  }
  name ??= TAG.exec(before)?.[1];
  if (name === "value" || name === "content") name = NAMING_ATTRIBUTE.exec(before)?.[1] ?? name;
  name = name?.replace(/^-+/, "");
  return name && !/^[\d.-]+$/.test(name) && !mayBeValue(name) ? name : undefined;
}
