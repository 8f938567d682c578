// A call of every export, by its name. A test checks that none is missing.
const TEXT = "小飼弾 👻 plum?>";
const MOONS = "🌑🌒🌓🌔";
const GIF = "data:image/gif;base64,R0lGODlh";
const SECRET = '{"user": "a2VlcGVyOmZpZyBhbmQgcGx1bQ==", "n": [1, 2]}';

const bytesOf = (length) => Uint8Array.from({ length }, (_, index) => index * 37);

function outcome(work) {
  try {
    return work();
  } catch (error) {
    return [error.name, error.message, error.kind, error.position];
  }
}

function useCodec(codec) {
  const text = codec.encode(bytesOf(100));
  const output = new Uint8Array(1000);
  return [
    text,
    codec.decode(text),
    codec.isValid(text),
    codec.encodedLength(100),
    codec.maxDecodedLength(100),
    codec.decodeInto(text, output),
    codec.encodeInto(bytesOf(8), output),
    outcome(() => codec.encode(bytesOf(40), { wrap: 10, padding: false })),
    outcome(() => codec.decodeText(codec.encode(TEXT))),
    outcome(() => codec.decode(`${text}é`, { strict: true })),
    outcome(() => codec.decode(text, { maxBytes: 5 })),
  ];
}

function useBech32(codec) {
  const text = codec.encode("bc", codec.toWords(bytesOf(20)));
  const { prefix, words } = codec.decode(text);
  return [text, prefix, codec.fromWords(words), outcome(() => codec.decode(`${text}q`))];
}

const forAll = (names, use) => Object.fromEntries(names.split(/\s+/).map((name) => [name, use]));

const CALLS = {
  ...forAll(
    `ascii85 base2 base2lsbf base16 base32 base32crockford base32hex base36 base45 base58 base58flickr
    base58xrp base62 base62x base64 base64mime base64url base69 base85 hex quotedPrintable
    strictUri uri urlencode z85`,
    useCodec,
  ),
  ...forAll("bech32 bech32m", useBech32),
  ...forAll("VERSION version", String),
  ...forAll("encode encodeURI encodeURL toBase64 utob", (convert) => convert(TEXT)),
  ...forAll(
    "atob atobPolyfill decode fromBase64 isValid toUint8Array",
    (read) => [read("5bCP6aO85by+"), outcome(() => read("Z*"))],
  ),
  ...forAll(
    "encodeAscii85 encodeBase32 encodeBase58 encodeBase64 encodeBase64Url encodeHex",
    (encode) => [encode(TEXT), encode(bytesOf(50))],
  ),
  ...forAll(
    "decodeBase64 decodeBase64Url decodeHex",
    (decode) => [decode("c0de"), decode("c0\nde"), outcome(() => decode("c0*"))],
  ),
  ...forAll(
    "decodeAscii85 decodeBase32 decodeBase58",
    (
      decode,
    ) => [decode("MZXW6"), outcome(() => decode("M~")), outcome(() => decode("", { pad: 1 }))],
  ),
  tryDecode: (tryDecode, { base64 }) => [
    tryDecode(base64, "-_8=", { alphabet: "base64url", lastChunkHandling: "strict" }).bytes,
    tryDecode(base64, "AQID", { maxBytes: 2 }).error.code,
  ],
  ...forAll("btoa btoaPolyfill btou", (convert) => convert("\xc3\xa9")),
  Base64: (Base64) => [Object.keys(Base64).sort(), Base64.decode(Base64.encode(TEXT))],
  DecodeError(DecodeError, { base64 }) {
    try {
      return base64.decode("Zm*v");
    } catch (error) {
      return [error instanceof DecodeError, error instanceof SyntaxError, `${error}`, error.reason];
    }
  },
  codecs: (codecs) => Array.from(codecs.keys()),
  createBase58check: (create) => useCodec(create((bytes) => bytesOf(32).fill(bytes.length))),
  createCodec: (create) => [
    useCodec(create({ alphabet: MOONS })),
    useCodec(create({ alphabet: "abcdefgh", padding: "=" })),
    outcome(() => create({ alphabet: "abca" })),
  ],
  createRadixCodec: (create) => useCodec(create({ alphabet: "0123456789" })),
  decodeNumber: (decodeNumber) => String(decodeNumber(MOONS.repeat(20), MOONS)),
  encodeNumber: (encodeNumber) => encodeNumber(123456789, MOONS),
  fromUint8Array: (fromUint8Array) => fromUint8Array(bytesOf(50), true),
  parseDataUrl: (parse) => [parse(GIF), outcome(() => parse(GIF, { allow: ["image/png"] }))],
  parsePem: (parsePem, { toPem }) => parsePem(toPem([1], "A") + toPem(bytesOf(60), "B")),
  sniffMediaType: (sniff, { hex }) =>
    ["GIF89a", "<!-- \n --><svg>", "plum"].map((text) => sniff(hex.decode(hex.encode(text)))),
  toDataUrl: (toDataUrl) => [toDataUrl(TEXT), toDataUrl(bytesOf(9))],
  toPem: (toPem) => toPem(bytesOf(60), "DATA"),
  decodePasted: (decodePasted) => decodePasted(SECRET, { field: "user" }),
  findEncoded: (findEncoded) => Array.from(findEncoded(SECRET)),
  replaceEncoded: (replaceEncoded) => replaceEncoded(SECRET, () => TEXT),
  inspect: (inspect) => inspect("MZXW6==="),
  extendString: (extend) => [extend(), TEXT.toBase64URI().fromBase64()],
  extendUint8Array: (extend) => [extend(), bytesOf(9).toBase64URL()],
  extendBuiltins: (extend) => [extend(), "-_8".toUint8Array().toBase64()],
  installStandardMethods: (install) => [install(), Uint8Array.fromBase64("+/8=").toHex()],
};

async function through(Stream, { base64 }) {
  const stream = new Stream(base64);
  const output = new Blob(["cGx1bQ=="]).stream().pipeThrough(stream);
  return [stream instanceof Stream, await new Response(output).text()];
}

/** These need streams and Blob. */
const WEB_CALLS = {
  ...forAll("EncodeStream DecodeStream", through),
  blobToDataUrl: (blobToDataUrl) => blobToDataUrl(new Blob(["GIF89a"])),
  dataUrlToBlob: (dataUrlToBlob) => dataUrlToBlob(GIF).text(),
};

export const CALLED = Object.keys({ ...CALLS, ...WEB_CALLS });

export function callExports(library) {
  const results = Object.entries(CALLS).map(([name, use]) => [name, use(library[name], library)]);
  return JSON.stringify(Object.fromEntries(results));
}

export async function callWebExports(library) {
  const results = Object.entries(WEB_CALLS).map(([name, use]) => use(library[name], library));
  return JSON.stringify(await Promise.all(results));
}
