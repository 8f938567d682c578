import { parseEncodedWords, parseMail } from "../../formats/mail.ts";
import { PEM_BEGIN } from "../../formats/pem.ts";
import { isBase64 } from "../families.ts";
import { around, type Proof, type Wrapper } from "../layer.ts";

const IN_MAIL: Proof = { oneValue: true, standardOnly: true };

export const mail: Wrapper = {
  name: "mail headers",
  kind: "document",
  holds: isBase64,
  open(source, _reading, untrimmed) {
    const found = parseMail(untrimmed);
    if (!found || !found.parts.length && source.text.includes(PEM_BEGIN)) return undefined;
    const { parts, body, encrypted } = found;
    const doubts = encrypted ? [{ reason: "the content is encrypted" }] : [];
    if (body) return { ...around(body), doubts };
    if (!parts.length) source.fail("character", 0, "the mail has no base64 part");
    return { children: parts.map((part) => ({ ...part, proof: IN_MAIL })), doubts };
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
