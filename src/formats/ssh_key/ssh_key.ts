// OpenSSH's one-line public keys, as in authorized_keys and known_hosts, and RFC 4716's blocks.
import { unitsToString } from "../../engine/utf8.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import type { Field } from "../../text/field.ts";
import { linesOf } from "../../text/lines.ts";

// A key's type, before its base64. That starts with "AAAA", the high bytes of a 32-bit length.
const KEY = /(?:^|[ \t])(?:ssh|ecdsa|sk)-[\w@.-]{1,80}[ \t]+(?=AAAA)/;
const BEGIN = "---- BEGIN SSH2 PUBLIC KEY ----";
const END = "---- END SSH2 PUBLIC KEY ----";

/** The key of an RFC 4716 block. It follows any `Name: value` headers, which `\` may continue. */
function blockKey(source: Excerpt): Field[] | undefined {
  const { text } = source;
  if (!text.endsWith(END)) {
    source.fail("length", text.length, "the SSH key is cut short before its END line");
  }
  let continued = false;
  for (const line of linesOf(text, BEGIN.length)) {
    if (!continued && line.text && !line.text.includes(":")) {
      return [{ key: 1, text: source.slice(line.start, text.length - END.length), encoded: true }];
    }
    continued = line.text.endsWith("\\");
  }
}

/** The keys, each named by its line's number. Undefined unless every line has one. */
export function sshKeys(source: Excerpt): Field[] | undefined {
  if (source.text.startsWith(BEGIN)) return blockKey(source);
  const keys: Field[] = [];
  let number = 0;
  for (const line of linesOf(source.text)) {
    number++;
    if (/^[ \t]*(?:#|$)/.test(line.text)) continue;
    const type = KEY.exec(line.text);
    if (!type) return undefined;
    const start = type.index + type[0].length;
    const { length } = /^\S*/.exec(line.text.slice(start))![0];
    keys.push({
      key: number,
      encoded: true,
      text: source.slice(line.start + start, line.start + start + length),
    });
  }
  return keys.length ? keys : undefined;
}

/** Whether a decoded key is complete: a series of length-prefixed strings, its type first. */
export function isWholeSshKey(blob: Uint8Array): boolean {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  if (blob.length < 4) return false;
  const type = unitsToString(blob.subarray(4, 4 + Math.min(view.getUint32(0), 100)));
  // A certificate also holds integers with no length prefix, so it cannot be checked this way.
  if (type.includes("-cert-")) return true;
  let strings = 0;
  let at = 0;
  for (; at + 4 <= blob.length; strings++) at += 4 + view.getUint32(at);
  return at === blob.length && strings > 1 && /^(?:ssh|ecdsa|sk)-/.test(type);
}
