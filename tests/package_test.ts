import { assertEquals } from "@std/assert";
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
  base2 base2lsbf base32 base32crockford base32hex base58 base62x base64 base64mime base64url base69 base85
  bech32 bech32m blobToDataUrl btoa btoaPolyfill btou codecs createBase58check createCodec
  dataUrlToBlob decode decodeNumber decodePasted encode encodeNumber encodeURI encodeURL
  extendBuiltins extendString extendUint8Array findEncoded fromBase64 fromUint8Array hex inspect
  installStandardMethods isValid parseDataUrl parsePem sniffMediaType strictUri toBase64 toDataUrl
  toPem toUint8Array uri urlencode utob version z85`;

Deno.test("the exports are the ones meant", () => {
  assertEquals(Object.keys(library), EXPORTS.split(/\s+/));
});
