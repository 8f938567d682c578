// Each peer's [encode, decode] for the codecs that it has.
import { Buffer } from "node:buffer";
import * as exodus32 from "@exodus/bytes/base32.js";
import * as exodus58 from "@exodus/bytes/base58.js";
import * as exodus64 from "@exodus/bytes/base64.js";
import * as exodusHex from "@exodus/bytes/hex.js";
import * as scure from "@scure/base";
import baseX from "base-x";
import * as jsBase64 from "js-base64";
import { compiled } from "./measure.mjs";

const viaBuffer = (encoding) => [
  (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding),
  (text) => Buffer.from(text, encoding),
];

export function pairOf(codec, options) {
  const encode = options ? "codec.encode(bytes, options)" : "codec.encode(bytes)";
  return compiled(`[(bytes) => ${encode}, (text) => codec.decode(text)]`, { codec, options });
}

const builtin = (...pair) => Uint8Array.fromBase64 ? { "built-in": pair } : {};

const UNPADDED = { padding: false };
const PADDED = { padding: true };
const URL_ALPHABET = { alphabet: "base64url" };
const URL_UNPADDED = { alphabet: "base64url", omitPadding: true };

/** These return wrong bytes for bad text, so no target is set against them. */
export const NOT_VALIDATING = ["Buffer", "js-base64"];

function radixPeers(alphabet, scureCodec) {
  return {
    "base-x": pairOf(baseX(alphabet)),
    ...scureCodec && { "@scure/base": pairOf(scureCodec) },
  };
}

export const PEERS = {
  "base64": {
    ...builtin((bytes) => bytes.toBase64(), (text) => Uint8Array.fromBase64(text)),
    "@exodus/bytes": [(bytes) => exodus64.toBase64(bytes), (text) => exodus64.fromBase64(text)],
    "@scure/base": pairOf(scure.base64),
    "js-base64": [(bytes) => jsBase64.fromUint8Array(bytes), (text) => jsBase64.toUint8Array(text)],
    "Buffer": viaBuffer("base64"),
  },
  "base64 unpadded": {
    "@exodus/bytes": [
      (bytes) => exodus64.toBase64(bytes, UNPADDED),
      (text) => exodus64.fromBase64(text, UNPADDED),
    ],
  },
  "base64url": {
    ...builtin(
      (bytes) => bytes.toBase64(URL_UNPADDED),
      (text) => Uint8Array.fromBase64(text, URL_ALPHABET),
    ),
    "@exodus/bytes": [
      (bytes) => exodus64.toBase64url(bytes),
      (text) => exodus64.fromBase64url(text),
    ],
    "@scure/base": pairOf(scure.base64urlnopad),
    "Buffer": viaBuffer("base64url"),
  },
  "hex": {
    ...builtin((bytes) => bytes.toHex(), (text) => Uint8Array.fromHex(text)),
    "@exodus/bytes": [(bytes) => exodusHex.toHex(bytes), (text) => exodusHex.fromHex(text)],
    "@scure/base": pairOf(scure.hex),
    "Buffer": viaBuffer("hex"),
  },
  "base16": { "@scure/base": pairOf(scure.base16) },
  "base32": {
    "@exodus/bytes": [
      (bytes) => exodus32.toBase32(bytes, PADDED),
      (text) => exodus32.fromBase32(text),
    ],
    "@scure/base": pairOf(scure.base32),
  },
  "base32hex": {
    "@exodus/bytes": [
      (bytes) => exodus32.toBase32hex(bytes, PADDED),
      (text) => exodus32.fromBase32hex(text),
    ],
    "@scure/base": pairOf(scure.base32hex),
  },
  "base32crockford": {
    "@exodus/bytes": [
      (bytes) => exodus32.toBase32crockford(bytes),
      (text) => exodus32.fromBase32crockford(text),
    ],
    "@scure/base": pairOf(scure.base32crockford),
  },
  "base58": {
    "@exodus/bytes": [(bytes) => exodus58.toBase58(bytes), (text) => exodus58.fromBase58(text)],
    "@scure/base": pairOf(scure.base58),
  },
  "base36": radixPeers("0123456789abcdefghijklmnopqrstuvwxyz", scure.base36),
  "base62": radixPeers("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"),
  "base58flickr": radixPeers(
    "123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ",
    scure.base58flickr,
  ),
  "base58xrp": radixPeers(
    "rpshnaf39wBUDNEGHJKLM4PQRST7VWXYZ2bcdeCg65jkm8oFqi1tuvAxyz",
    scure.base58xrp,
  ),
};
