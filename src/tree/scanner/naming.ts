// A value's name: the nearest key, tag, attribute or option before it.
import { mayBeValue } from "../../text/names.ts";

// A tag with its attributes fits into this much text before a value, and a key into less.
const LOOK_BACK = 300;
const KEY_LOOK_BACK = 110;
// At most this many quotes, brackets and prefixes stand between a name and its value.
const MAX_BETWEEN = 8;
// What may stand between a name and its value.
const BETWEEN =
  /(?:\b(?:Basic|Bearer|Negotiate|NTLM|url|b|sha\d+-)| (?:!!|&)[\w-]+|[|>][-+]?|[\s"'`([]|- )$/;
// `key=`, `"key":`, `key::`, `key :=` or `key =>` at the end of a text. A byte-order mark is no letter.
const KEY =
  /(?:^|[^\w.$@/\xc0-\ufefe\uff00-\uffff-])([\w.$@/\xc0-\ufefe\uff00-\uffff-]{1,100})["'`\]]?\s*(?::{1,2}|:?=>?)$/;
const OPTION = /(?:^|\s)--?([A-Za-z][\w-]{0,60})$/;
const TAG = /<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)(?:\s[^<>]*)?>(?:<!\[CDATA)?$/;
// In `<input name="state" value="…">`, the name says more than `value` does.
const NAMING_ATTRIBUTE = /<[^<>]*\s(?:name|key|id)=["']([^"'<>]{1,100})["'][^<>]*$/;

export function nameBefore(text: string, start: number): string | undefined {
  let before = text.slice(Math.max(0, start - LOOK_BACK), start);
  let name = TAG.exec(before.trimEnd())?.[1];
  for (let rounds = 0; name === undefined && rounds < MAX_BETWEEN; rounds++) {
    const trimmed = before.trimEnd();
    const end = trimmed.slice(-KEY_LOOK_BACK);
    name = KEY.exec(end)?.[1] ?? (trimmed === before ? undefined : OPTION.exec(end)?.[1]);
    const between = name === undefined && BETWEEN.exec(trimmed);
    if (!between) break;
    before = trimmed.slice(0, between.index);
  }
  name = name ?? TAG.exec(before)?.[1];
  if (name === "value" || name === "content") name = NAMING_ATTRIBUTE.exec(before)?.[1] ?? name;
  name = name?.replace(/^-+/, "");
  return name && !/^[\d.-]+$/.test(name) && !mayBeValue(name) ? name : undefined;
}
