// Calls that need nothing but the language. Every host must give the same results.
export function sample(library) {
  const { base32, base58, base64, hex } = library;
  const text = "小飼弾 👻 \ufeff";
  const long = `${text}plum é`.repeat(9000);
  const digest = (
    value,
  ) => [
    value.length,
    Array.from(value).reduce((sum, unit) => (sum * 31 + `${unit}`.charCodeAt(0)) | 0, 0),
  ];
  const failure = (work) => {
    try {
      return work();
    } catch (error) {
      return `${error.name}: ${error.message}`;
    }
  };
  // Node 22.7 writes Latin-1 for UTF-8 once a call is hot.
  let hot = 0;
  for (let round = 0; round < 20000; round++) if (library.encode("é") === "w6k=") hot++;
  return JSON.stringify({
    hot,
    text: [library.encode(text), library.encodeURI(text), library.decode(library.encode(text))],
    long: [digest(library.encode(long)), library.decode(library.encode(long)) === long],
    wrapped: digest(base64.decode(base64.encode(long, { wrap: 76 }))),
    binary: [
      library.btoa("\xff"),
      library.atob("/w=="),
      library.utob("é"),
      library.isValid("Z A="),
    ],
    others: [base32, hex, base58].map((
      codec,
    ) => [codec.encode(text), codec.decodeText(codec.encode(text))]),
    // Babel has broken each of these: a power of a BigInt, and a pattern for lone surrogates.
    numbers: [
      digest(base58.encode(text.repeat(200))),
      base58.decodeText(base58.encode(text.repeat(200))) === text.repeat(200),
      library.encodeNumber(BigInt("123456789".repeat(9)), "abc"),
      failure(() => base64.encode("ab\udc00")),
    ],
    bulk: [base32, hex].map((codec) => codec.decodeText(codec.encode(long)) === long),
    url: [library.toDataUrl(text), library.parseDataUrl("data:a/b;c=é,x%20é#f")].map((value) =>
      value.bytes ? [value.mediaType, hex.encode(value.bytes)] : value
    ),
    pem: library.parsePem(library.toPem([1, 2], "A"))[0].label,
    pasted: [
      hex.encode(library.decodePasted('{"a":"b2s%3D"}').bytes),
      library.inspect("666f6f")[0].codec,
    ],
    own: library.toUint8Array("Zmln") instanceof Uint8Array &&
      library.parseDataUrl("data:,a").bytes instanceof Uint8Array,
    errors: [
      () => base64.decode("Zm*v"),
      () => library.atob("ZA="),
      () => base64.encode("\ud800"),
      () => base64.decodeText("/w=="),
    ].map(failure),
  });
}
