// Tokens, keys and digests, with the names that stand beside them.
import { base64url } from "../../codecs/base64/presets.ts";
import { concat } from "../../engine/concat.ts";
import type { Field } from "../../formats/field.ts";
import { parseJwt } from "../../formats/jwt.ts";
import { linesOf } from "../../formats/lines.ts";
import { isWholeSshKey, sshKeys } from "../../formats/ssh_key.ts";
import { isBase64, isHex, type Wrapper } from "../context.ts";
import { readFields } from "./fields.ts";

const DIGEST_BYTES: Record<string, number> = {
  md5: 16,
  sha1: 20,
  sha224: 28,
  sha256: 32,
  sha384: 48,
  sha512: 64,
};

export const authorization: Wrapper = {
  name: "authorization prefix",
  find(source, context) {
    const prefix =
      /^(?:(?:Proxy-)?Authorization:[ \t]*(?:[A-Z][\w-]{0,30}[ \t]+(?=\S))?|(?:Basic|Bearer|Negotiate|NTLM(?= TlRM))[ \t]+(?=\S))/i
        .exec(source.text)?.[0];
    // With more headers below, it is one of several named values.
    if (!prefix || /[\r\n][\w-]{1,100}:/.test(source.text)) return undefined;
    const picked = context.field?.toLowerCase() === "authorization";
    return () => context.read(source.slice(prefix.length), picked ? { field: undefined } : {});
  },
};

export const jwt: Wrapper = {
  name: "JWT",
  holds: isBase64,
  find(source, context) {
    const token = parseJwt(source);
    return token && (() => {
      const { findings } = context;
      const changes = { codec: base64url, join: true };
      findings.warnings.add("the signature was not verified");
      const fields = Object.entries(token).map(([name, value]): Field => ({ name, value }));
      if (context.field !== undefined) return readFields(source, fields, context, changes);
      const [header, payload] = fields.slice(0, 2).map(({ name, value }) => ({
        name,
        bytes: context.read(value, changes),
      }));
      const signature = token.signature.text;
      findings.parts = [header, payload];
      if (base64url.isValid(signature)) {
        findings.parts.push({ name: "signature", bytes: base64url.decode(signature) });
      }
      const lineEnd = new Uint8Array([10]);
      return concat([header.bytes, lineEnd, payload.bytes, lineEnd]);
    });
  },
};

/** `bitcoin:` or `nostr:` before an address, and a payment's details after it. */
export const addressUri: Wrapper = {
  name: "URI scheme",
  holds: ({ name }) => name === "base58check" || name.startsWith("bech32"),
  find(source, context) {
    const [, scheme, address] =
      /^((?:bitcoin|litecoin|nostr|lightning):)(\w+)(?:\?\S*)?$/i.exec(source.text) ?? [];
    if (!address || context.field !== undefined) return undefined;
    return () => context.read(source.slice(scheme.length, scheme.length + address.length));
  },
};

/** As in integrity attributes, SSH fingerprints, container images and `openssl dgst`. */
export const digest: Wrapper = {
  name: "digest name",
  find(source, context) {
    const match =
      /^(md5|sha-?(?:2-)?(?:1|224|256|384|512))(?:[-:]| ?(?:\(.{0,300}\)| ?Fingerprint) ?= ?)(?=\S)/i
        .exec(source.text);
    if (!match || context.field !== undefined) return undefined;
    return () => {
      const name = match[1].toLowerCase().replace(/-?2-|-/, "");
      const value = source.slice(match[0].length);
      const bytes = context.read(value);
      if (bytes.length !== DIGEST_BYTES[name]) {
        value.fail(
          "length",
          0,
          `a ${name} digest has ${
            DIGEST_BYTES[name]
          } bytes, but this is ${bytes.length} in ${context.codec.name}`,
        );
      }
      return bytes;
    };
  },
};

/** What sha256sum and its kin print: a digest, two characters, and a file's name. */
export const checksumLines: Wrapper = {
  name: "file name",
  holds: isHex,
  find(source, context) {
    const fields: Field[] = [];
    for (const { text, start } of linesOf(source.text)) {
      const [, digits, name] = /^([\da-f]{32,128}) [ *](.+)$/i.exec(text) ?? [];
      if (!digits || !Object.values(DIGEST_BYTES).includes(digits.length / 2)) return undefined;
      // A name that is a digest itself is more likely a second group.
      if (/^[\da-f ]{32,}$/i.test(name)) return undefined;
      fields.push({ name, value: source.slice(start, start + digits.length) });
    }
    return fields.length ? () => readFields(source, fields, context) : undefined;
  },
};

export const sshKey: Wrapper = {
  name: "SSH key",
  holds: isBase64,
  find(source, context) {
    const keys = sshKeys(source);
    return keys && (() => {
      const blob = readFields(source, keys, context, { join: true, standardOnly: true });
      if (!isWholeSshKey(blob)) source.fail("length", 0, "the SSH key is cut short or damaged");
      return blob;
    });
  },
};
