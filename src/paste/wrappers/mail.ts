import { parseMail } from "../../formats/mail.ts";
import { parseEncodedWords } from "../../formats/mail_headers.ts";
import { PEM_BEGIN } from "../../formats/pem.ts";
import { isBase64 } from "../families.ts";
import { around, type Proof, type Wrapper } from "../layer.ts";

const IN_MAIL: Proof = { oneValue: true, standardOnly: true, ignoresSpaces: true, flat: true };

export const mail: Wrapper = {
  name: "mail headers",
  kind: "document",
  holds: isBase64,
  open(source, _reading, untrimmed) {
    const found = parseMail(untrimmed);
    if (!found) return undefined;
    const { parts, body, encrypted, cutShort } = found;
    const hasBase64 = parts.some(({ aside }) => !aside);
    if (!hasBase64 && source.text.includes(PEM_BEGIN)) return undefined;
    const doubts = encrypted ? [{ reason: "the content is encrypted" }] : [];
    if (body) return { ...around(body), doubts };
    if (!hasBase64) throw cutShort ?? source.problem("character", 0, "the mail has no base64 part");
    return { children: parts.map((part) => ({ ...part, proof: IN_MAIL })), doubts, cutShort };
  },
};

export const encodedWords: Wrapper = {
  name: "encoded words",
  kind: "value",
  holds: isBase64,
  open(source) {
    const words = parseEncodedWords(source);
    if (!words) return undefined;
    const isUtf8 = words.every(({ charset }) => /^(?:utf-?8|us-ascii)$/i.test(charset));
    return {
      children: words.map(({ value }) => ({ text: value, encoded: true })),
      doubts: isUtf8 ? [] : [{ reason: "the header names a charset other than UTF-8" }],
    };
  },
};
