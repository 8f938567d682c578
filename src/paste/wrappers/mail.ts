import { concat } from "../../engine/concat.ts";
import { parseEncodedWords, parseMail } from "../../formats/mail.ts";
import { PEM_BEGIN } from "../../formats/pem.ts";
import { isBase64, type Wrapper } from "../context.ts";
import { readFields } from "./fields.ts";

export const mail: Wrapper = {
  name: "mail headers",
  holds: isBase64,
  find(source, context, untrimmed) {
    const found = parseMail(untrimmed);
    if (!found || !found.parts.length && source.text.includes(PEM_BEGIN)) return undefined;
    const { parts, body, encrypted } = found;
    return () => {
      if (encrypted) context.findings.warnings.add("the content is encrypted");
      if (body) return context.read(body);
      if (!parts.length) source.fail("character", 0, "the mail has no base64 part");
      return readFields(source, parts, context, { standardOnly: true, join: true });
    };
  },
};

export const encodedWords: Wrapper = {
  name: "encoded words",
  holds: isBase64,
  find(source, context) {
    const words = parseEncodedWords(source);
    return words && (() => {
      if (words.some(({ charset }) => !/^(?:utf-?8|us-ascii)$/i.test(charset))) {
        context.findings.warnings.add("the header names a charset other than UTF-8");
      }
      return concat(words.map(({ value }) => context.read(value)));
    });
  },
};
