import { assertEquals } from "@std/assert";
import * as jsBase64 from "js-base64";
import denoConfig from "../deno.json" with { type: "json" };
import * as library from "../mod.ts";
import npmConfig from "../package.json" with { type: "json" };

Deno.test("the version is the same in the code, deno.json and package.json", () => {
  assertEquals([denoConfig.version, npmConfig.version], [library.version, library.version]);
});

Deno.test("deno.json and package.json ask for the same npm packages", () => {
  const ranges: Record<string, string> = npmConfig.devDependencies;
  for (const [name, target] of Object.entries(denoConfig.imports)) {
    if (target.startsWith("npm:")) assertEquals(target, `npm:${name}@${ranges[name]}`);
  }
});

// An export is a promise for good. Adding one here should be a decision.
const EXPORTS =
  `Base64 DecodeError DecodeStream EncodeStream VERSION ascii85 atob atobPolyfill base16
  base2 base2lsbf base32 base32crockford base32hex base36 base45 base58 base58flickr base58xrp
  base62 base62x base64 base64mime base64url base69 base85
  bech32 bech32m blobToDataUrl btoa btoaPolyfill btou codecs createBase58check createCodec createRadixCodec
  dataUrlToBlob decode decodeAscii85 decodeBase32 decodeBase58 decodeBase64 decodeBase64Url decodeHex
  decodeNumber decodePasted
  encode encodeAscii85 encodeBase32 encodeBase58 encodeBase64 encodeBase64Url encodeHex
  encodeNumber encodeURI encodeURL
  extendBuiltins extendString extendUint8Array findEncoded fromBase64 fromUint8Array hex inspect
  installStandardMethods isValid parseDataUrl parsePem quotedPrintable replaceEncoded
  sniffMediaType strictUri toBase64 toDataUrl
  toPem toUint8Array tryDecode uri urlencode utob version z85`;

Deno.test("the exports are the ones meant", () => {
  assertEquals(Object.keys(library), EXPORTS.split(/\s+/));
});

const ENTRIES = {
  "./base64": [
    "DecodeError",
    "base64",
    "base64mime",
    "base64url",
    "decodeBase64",
    "decodeBase64Url",
    "encodeBase64",
    "encodeBase64Url",
    "tryDecode",
  ],
  "./base32": [
    "DecodeError",
    "base32",
    "base32crockford",
    "base32hex",
    "decodeBase32",
    "encodeBase32",
    "tryDecode",
  ],
  "./hex": ["DecodeError", "base16", "decodeHex", "encodeHex", "hex", "tryDecode"],
  "./base58": [
    "DecodeError",
    "base58",
    "base58flickr",
    "base58xrp",
    "decodeBase58",
    "encodeBase58",
    "tryDecode",
  ],
  "./js-base64": Object.keys(jsBase64),
};

Deno.test("each entry point has the exports meant, on JSR and on npm", async () => {
  const paths = Object.keys(ENTRIES) as (keyof typeof ENTRIES)[];
  assertEquals(Object.keys(denoConfig.exports), [".", ...paths, "./cli"]);
  assertEquals(Object.keys(npmConfig.exports), [".", ...paths, "./global", "./package.json"]);
  for (const path of paths) {
    assertEquals(Object.keys(await import(`../${denoConfig.exports[path]}`)), ENTRIES[path]);
  }
});
