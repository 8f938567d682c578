// Tokens, keys and digests, with the names that stand beside them.
import { base64url } from "../../codecs/base64/presets.ts";
import { concat } from "../../engine/concat.ts";
import type { Field } from "../../text/field.ts";
import { parseJwt } from "../../formats/jwt/jwt.ts";
import { linesOf } from "../../text/lines.ts";
import type { Remark } from "../../text/problem.ts";
import { isWholeSshKey, sshKeys } from "../../formats/ssh_key/ssh_key.ts";
import { isBase64, isHex } from "../families.ts";
import { around, type Child, type Proof, type Wrapper } from "./wrapper.ts";

const DIGEST_BYTES: Record<string, number> = {
  md5: 16,
  sha1: 20,
  sha224: 28,
  sha256: 32,
  sha384: 48,
  sha512: 64,
};

export const UNVERIFIED: Remark = { reason: "the signature was not verified" };

/**
 * An `Authorization:` header, or just its scheme. `TlRM` is how an NTLM message starts in base64.
 */
export const authorization: Wrapper = {
  name: "authorization prefix",
  kind: "envelope",
  open(source) {
    const prefix =
      /^(?:(?:Proxy-)?Authorization:[ \t]*(?:[A-Z][\w-]{0,30}[ \t]+(?=\S))?|(?:Basic|Bearer|Negotiate|NTLM(?= TlRM))[ \t]+(?=\S))/i
        .exec(source.text)?.[0];
    // With more headers below, it is one of several named values.
    if (!prefix || /[\r\n][\w-]{1,100}:/.test(source.text)) return undefined;
    const children = [{ key: "authorization", text: source.slice(prefix.length), encoded: true }];
    return { children, ignoresCase: true };
  },
};

export const jwt: Wrapper = {
  name: "JWT",
  kind: "document",
  holds: isBase64,
  open(source) {
    const token = parseJwt(source);
    if (!token) return undefined;
    const proof: Proof = { codec: base64url, oneValue: true, flat: true };
    const lineEnd = new Uint8Array([10]);
    return {
      children: Object.entries(token).map(([key, text]) => (
        { key, text, encoded: true, proof, onlyByName: key === "signature" }
      )),
      doubts: [UNVERIFIED],
      listing: {
        write: ([header, payload]) => concat([header.bytes, lineEnd, payload.bytes, lineEnd]),
      },
    };
  },
};

/** `bitcoin:` or `nostr:` before an address, and a payment's details after it. */
export const addressUri: Wrapper = {
  name: "URI scheme",
  holds: ({ name }) => name === "base58check" || name.startsWith("bech32"),
  kind: "value",
  open(source) {
    const [, scheme, address] =
      /^((?:bitcoin|litecoin|nostr|lightning):)(\w+)(?:\?\S*)?$/i.exec(source.text) ?? [];
    return address
      ? around(source.slice(scheme.length, scheme.length + address.length))
      : undefined;
  },
};

/**
 * A digest after its algorithm's name: `sha512-…` in an integrity attribute, `SHA256:…` in an SSH
 * fingerprint, `sha256:…` for a container image, or `SHA2-256(file)= …` from `openssl dgst`.
 */
export const digest: Wrapper = {
  name: "digest name",
  kind: "value",
  open(source, { codec }) {
    const match =
      /^(md5|sha-?(?:2-)?(?:1|224|256|384|512))(?:[-:]| ?(?:\(.{0,300}\)| ?Fingerprint) ?= ?)(?=\S)/i
        .exec(source.text);
    if (!match) return undefined;
    const name = match[1].toLowerCase().replace(/-?2-|-/, "");
    const value = source.slice(match[0].length);
    return around(value, {
      verify(_bytes, size) {
        const expected = DIGEST_BYTES[name];
        if (size === expected) return;
        const reason =
          `a ${name} digest has ${expected} bytes, but this is ${size} in ${codec.name}`;
        value.fail("length", 0, reason, [{ type: isHex(codec) ? "base64" : "hex" }]);
      },
    });
  },
};

/** What sha256sum and its kin print: a digest, two characters, and a file's name. */
export const checksumLines: Wrapper = {
  name: "file name",
  holds: isHex,
  kind: "document",
  open(source) {
    const fields: Field[] = [];
    for (const { text, start } of linesOf(source.text)) {
      const [, digits, name] = /^([\da-f]{32,128}) [ *](.+)$/i.exec(text) ?? [];
      if (!digits || !Object.values(DIGEST_BYTES).includes(digits.length / 2)) return undefined;
      // A "file name" of 32 or more hex digits is more likely a second group of data.
      if (/^[\da-f ]{32,}$/i.test(name)) return undefined;
      fields.push({ key: name, text: source.slice(start, start + digits.length), encoded: true });
    }
    return fields.length ? { children: fields } : undefined;
  },
};

export const sshKey: Wrapper = {
  name: "SSH key",
  holds: isBase64,
  kind: "document",
  open(source) {
    const children = sshKeys(source)?.map((key): Child => ({
      ...key,
      proof: { oneValue: true, standardOnly: true, flat: true },
      verify(blob) {
        if (!isWholeSshKey(blob)) key.text.fail("length", 0, "the SSH key is cut short or damaged");
      },
    }));
    return children && { children };
  },
};
