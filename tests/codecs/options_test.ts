// Options that other libraries have, options that are misspelt, and indices in their place.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as library from "../../mod.ts";
import { toHex, utf8 } from "../support/bytes.ts";
import { verdict } from "../support/properties.ts";
import { Random } from "../support/random.ts";
import { through } from "../support/streams.ts";

const { base32, base64, base64mime, base64url, codecs, DecodeStream, EncodeStream } = library;

const ALPHABETS = ["base64", "base64url"] as const;
const HANDLINGS = ["loose", "strict", "stop-before-partial"] as const;
const URL = "data:text/plain,fig";
const WHOLE = library.createBase58check(() => new Uint8Array(32));

const orRefusal = (work: () => Uint8Array) => verdict(work).replace(/.* at .*/, "refused");

function native(work: () => Uint8Array) {
  try {
    return toHex(work());
  } catch {
    return "refused";
  }
}

Deno.test("alphabet and omitPadding give what the runtime's toBase64 gives", async () => {
  const random = new Random(1);
  for (let round = 0; round < 200; round++) {
    const bytes = random.bytes(random.below(round % 50 ? 50 : 70_000));
    const options = { alphabet: random.pick(ALPHABETS), omitPadding: !random.below(2) };
    const text = bytes.toBase64(options);
    const codec = random.pick([base64, base64url]);
    assertEquals(codec.encode(bytes, options), text);
    assertEquals(base64mime.encode(bytes, options).replaceAll("\r\n", ""), text);
    assertEquals(codec.encodedLength(bytes.length, options), text.length);
    const output = new Uint8Array(text.length);
    codec.encodeInto(bytes, output, options);
    assertEquals(toHex(output), toHex(utf8(text)));
    assertEquals(await through([bytes], new EncodeStream(codec, options)), toHex(output));
  }
});

Deno.test("an option that is left out keeps the codec's own default", () => {
  assertEquals(base64.encode([251, 255], { alphabet: "base64url" }), "-_8=");
  assertEquals(base64url.encode([251, 255], { alphabet: "base64" }), "+/8");
  assertEquals(base64url.encode([251, 255], { omitPadding: false }), "-_8=");
  assertEquals(base32.encode("f", { omitPadding: true }), "MY");
});

Deno.test("alphabet and lastChunkHandling read as the runtime's fromBase64 does", async () => {
  const random = new Random(2);
  for (let round = 0; round < 3000; round++) {
    const options = { alphabet: random.pick(ALPHABETS), lastChunkHandling: random.pick(HANDLINGS) };
    const bytes = random.bytes(random.below(round % 500 ? 14 : 70_000));
    const clean = bytes.toBase64({ ...options, omitPadding: !random.below(3) });
    const text = random.below(4) ? random.mutate(clean, "Ag= \n+_") : clean;
    const expected = native(() => Uint8Array.fromBase64(text, options));
    const codec = random.pick([base64, base64url, base64mime]);
    const what = JSON.stringify([text.slice(-30), options]);
    assertEquals(orRefusal(() => codec.decode(text, options)), expected, what);
    assertEquals(codec.isValid(text, options), expected !== "refused", what);
    if (expected === "refused") continue;
    const output = new Uint8Array(expected.length / 2);
    codec.decodeInto(text, output, { ...options, maxBytes: output.length });
    assertEquals(toHex(output), expected, what);
    const chunks = random.cut(text, 3 + text.length / 9);
    assertEquals(await through(chunks, new DecodeStream(codec, options)), expected, what);
  }
  assertEquals(base64.decodeText("ZmlnZm", { lastChunkHandling: "stop-before-partial" }), "fig");
});

Deno.test("strict outranks lastChunkHandling, so it drops nothing", () => {
  const options = { strict: true, lastChunkHandling: "stop-before-partial" } as const;
  assertEquals(verdict(() => base64.decode("ZmlnZg", options)), "padding at 6");
  assertEquals(base64url.decodeText("ZmlnZg", options), "figf");
});

Deno.test("a wrong value of a standard option is refused", () => {
  const wrong = [
    { alphabet: "url" },
    { alphabet: null },
    { lastChunkHandling: "stop" },
    { omitPadding: "yes" },
    { omitPadding: true, padding: true },
  ];
  for (const options of wrong) {
    const [name] = Object.keys(options);
    assertThrows(() => base64.encode("a", options as object), TypeError, name);
  }
});

Deno.test("only the base64 codecs take alphabet and lastChunkHandling", () => {
  for (const codec of [...codecs.values(), WHOLE]) {
    if (codec.name.startsWith("base64")) continue;
    assertThrows(() => codec.encode("plum", { alphabet: "base64url" }), TypeError, "another codec");
    assertThrows(() => codec.decode("", { lastChunkHandling: "strict" }), TypeError, "use strict");
  }
});

// deno-lint-ignore no-explicit-any
type Call = (options: any) => unknown;
// deno-lint-ignore no-explicit-any
const untyped = library as any;

const CODEC_OPTIONS = "padding wrap newline charset strict maxBytes alphabet omitPadding " +
  "lastChunkHandling";
const PLAIN = ["Base64", "Base64Url", "Hex", "Base32", "Base58"]
  .flatMap((name) => [`encode${name}`, `decode${name}`])
  .map((name): Call => (options) => untyped[name]("", options));
const CODEC_CALLS: Call[] = [
  (options) => base64.encode("", options),
  (options) => base64.decode("", options),
  (options) => base64url.decodeText("", options),
  (options) => base64.isValid("", options),
  (options) => base64.encodedLength(0, options),
  (options) => base64.encodeInto([], new Uint8Array(), options),
  (options) => base64.decodeInto("", new Uint8Array(), options),
  (options) => void new EncodeStream(base64, options),
  (options) => void new DecodeStream(base64, options),
  (options) => library.tryDecode(base64, "", options),
  (options) => library.tryDecode(base64, 5, options),
];
const CALLS: [options: string, calls: Call[]][] = [
  [CODEC_OPTIONS, [...CODEC_CALLS, ...PLAIN]],
  ["padding wrap maxBytes", [(options) => WHOLE.encode("", options)]],
  ["maxBytes allow", [(options) => library.parseDataUrl(URL, options)]],
  ["mediaType charset", [(options) => library.toDataUrl("", options)]],
  ["maxBytes onProgress signal", [(options) => library.blobToDataUrl(new Blob(), options)]],
  ["codec", [(options) => library.findEncoded("", options)]],
  ["codec maxBytes field lines join plusForSpace ignoreGarbage byteOrder", [
    (options) => library.decodePasted("", options),
  ]],
  ["standard delimiter wrap", [
    (options) => library.encodeAscii85("", options),
    (options) => library.decodeAscii85("", options),
  ]],
  ["padding name", [(options) => library.createCodec({ alphabet: "ab", ...options })]],
];

/** Every slip of one letter after the first, and other ways to write the same words. */
function slipsOf(name: string) {
  const slips = [name.toLowerCase(), name.toUpperCase(), `${name}s`];
  slips.push(name.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`));
  for (let at = 1; at < name.length; at++) {
    const [start, letter, next] = [name.slice(0, at), name[at], name[at + 1] ?? ""];
    const rest = name.slice(at + 2);
    for (const middle of [next, `q${next}`, `q${letter}${next}`, next + letter]) {
      slips.push(start + middle + rest);
    }
  }
  return slips.filter((slip) => ![name, "code", "line"].includes(slip));
}

Deno.test("a near miss of an option is a TypeError that names the option", async () => {
  for (const [names, calls] of CALLS) {
    for (const name of names.split(" ")) {
      for (const slip of slipsOf(name)) {
        for (const call of calls) {
          const error = await assertRejects(async () => await call({ [slip]: 1 }), TypeError);
          assert(error.message.endsWith(` ${name}`), `${slip}: ${error.message}`);
        }
      }
    }
  }
});

Deno.test("another library's name for an option is a TypeError that names ours", () => {
  const names = { pad: "padding", urlSafe: "alphabet", urlsafe: "alphabet", lineLength: "wrap" };
  for (const [theirs, ours] of Object.entries(names)) {
    for (const call of [...CODEC_CALLS, ...PLAIN]) {
      assertThrows(() => call({ [theirs]: false }), TypeError, ours);
    }
  }
  const allowed = { allowed: ["image/png"] } as object;
  assertThrows(() => library.parseDataUrl(URL, allowed), TypeError, "use allow");
  assertThrows(() => library.toDataUrl("", { mimeType: "a/b" } as object), TypeError, "mediaType");
});

Deno.test("an option that only another function has is a TypeError that says which", async () => {
  for (const call of PLAIN) assertThrows(() => call({ strict: true }), TypeError, "a codec's");
  assertThrows(() => untyped.dataUrlToBlob(URL, { allow: [] }), TypeError, "parseDataUrl");
  assertThrows(() => untyped.ascii85.decode("", { standard: "Z85" }), TypeError, "decodeAscii85");
  assertThrows(() => untyped.ascii85.encode("", { delimiter: true }), TypeError, "encodeAscii85");
  const labelled = () => untyped.blobToDataUrl(new Blob(), { mediaType: "a/b" });
  await assertRejects(labelled, TypeError, "toDataUrl");
});

Deno.test("a list or a codec in the place of the options is refused", () => {
  assertThrows(() => untyped.parseDataUrl(URL, ["image/png"]), TypeError, "must be an object");
  for (const read of [untyped.decodePasted, untyped.findEncoded]) {
    assertThrows(() => read("c0de", library.hex), TypeError, "use { codec }");
  }
});

Deno.test("a program's own keys are ignored", async () => {
  const keys = "id pid paid path page url data code line links mode label limit width size " +
    "encoded pending wrapper script headers timeout constructor";
  const own = Object.fromEntries(keys.split(" ").map((key) => [key, "x"]));
  for (const call of CALLS.flatMap(([, calls]) => calls)) await call(own);
  for (const call of CODEC_CALLS) {
    call({ pad: undefined });
    assertThrows(() => call({ pad: true }), TypeError, "padding");
  }
});

Deno.test("a function may be given to map, and the index changes nothing", async () => {
  const inputs = ["?>?>", "?>?>", "?>?>"];
  const same = (texts: string[], call: (text: string) => unknown) =>
    assertEquals(texts.map(call), texts.map((text) => call(text)));
  for (const codec of [...codecs.values(), WHOLE]) {
    const texts = inputs.map(codec.encode);
    assertEquals(texts.map(codec.decodeText), inputs);
    assertEquals(texts.map(codec.decode), inputs.map((text) => utf8(text)));
    assertEquals(texts.filter(codec.isValid), texts);
    assertEquals([4, 4].map(codec.encodedLength)[1], codec.encodedLength(4));
    assertThrows(() => codec.encode("?>?>", 76 as never), TypeError);
  }
  const { encode, encodeAscii85, decodeAscii85, encodeBase64, toDataUrl } = library;
  for (const call of [encode, encodeAscii85, decodeAscii85, encodeBase64]) same(inputs, call);
  same(["a12uel5l", "a12uel5l"], library.bech32.decode);
  const urls = inputs.map(toDataUrl);
  for (const call of [library.parseDataUrl, library.decodePasted]) same(urls, call);
  assertEquals([...urls.map(library.findEncoded)[1]], [...library.findEncoded(urls[1])]);
  const blobs = urls.map(library.dataUrlToBlob);
  assertEquals(await Promise.all(blobs.map(library.blobToDataUrl)), urls);
  assertEquals([[255], [255]].map(untyped.fromUint8Array), ["/w==", "/w=="]);
});
