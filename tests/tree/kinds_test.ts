// Each kind of pasted text: the bytes, or the refusal; and the warning, if one is due.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import {
  base64,
  base64url,
  createCodec,
  DecodeError,
  decodePasted,
  hex,
  toPem,
} from "../../mod.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { range } from "../support/model.ts";
import { type Options, read } from "../support/paste.ts";
import { readByEveryRoute } from "../support/routes.ts";

type Extra = Options & { codec?: string; warns?: RegExp };

const HEX = { codec: "hex" };
const SECRET =
  "kind: Secret\nmetadata:\n  name: a\ndata:\n  name: Zmln\n  tls.key: cGx1bQo=\n  raw: /w==\nstringData:\n  note: Zmln\n";
const LONG = "plum and fig, ".repeat(9);
const wrapped = (width: number) => base64.encode(LONG, { wrap: width });
const DIGEST = "61".repeat(32);

const CASES: [text: string, expected: string | RegExp | undefined, extra?: Extra][] = [
  // Lines
  [wrapped(76), LONG],
  [wrapped(50), LONG],
  [`Zmln\n${wrapped(76)}`, `fig${LONG}`, { warns: /--lines/ }],
  ["Zmln\ncXVpbmNl\n", "figquince", { warns: /--lines/ }],
  ["cGx1bQ==\nZmln\n", "plumfig", { warns: /--lines/ }],
  ["cGVhcg\nZmln", /two readings.*--lines to read one value a line$/],
  ["cGVhcg\nZmlnZmlnZw", /--lines.*--join/],
  ["cG\nx1bQ", "plum", { warns: /may be several$/ }],
  ["Zg\nZmlncw\nZg==", /--lines/],
  [`${DIGEST}\n${DIGEST}`, "a".repeat(64), { ...HEX, warns: /--lines/ }],
  ['"Zmln"\n"Zmln"', /--lines/],
  ["OBWHK3I MZUWO", /between values/, { codec: "base32" }],
  ["cGVhcg\tcGx1bQ", /between values/],
  ["cGVhcg cGx1bQ", /between values/],
  ["Token Zmln", /a space stands inside the text, and not between even groups$/],
  ["abc\ndef", fromUtf8(hex.decode("abcdef")), { ...HEX, warns: /may be several$/ }],
  ["kind: ConfigMap\ndata:\n  a: plum", "plum", { field: "a", warns: /not encoded/ }],
  ["data:image/png,base64,Zmln", "base64,Zmln", { warns: /first comma/ }],
  ["00 6f 6b 6f 6b\n04 6f 6b", /offsets/, HEX],
  ["0000 - 6f 6b 6f 6b 6f 6b 6f 6b-6f 6b   okokokokok", "ok".repeat(5), HEX],
  ["00000000:\u00a06f6b  ok\n00000002: 21  !", "ok!", HEX],
  ["0000z: 6f6b\n00002: 6f6b", /damaged part/, HEX],
  ['// keys\n{"a":"Zmln", /* ripe */}', "fig"],
  ['{"a":"Zmln"\n"b":1}', /^line 2, column 1: .*comma/, { ignoreGarbage: true }],
  ['{"a":1,\n"b":"Zm\nln"}', /^line 2, column 8: .*line end/],
  ["{'a': 'Zmln'}", /column 2: .*double quotes/],
  ['{"a":"Zmln","b":"Zm', /column 20: the JSON is cut short/, { field: "a" }],
  ['{"a":"Zmln"}\n{"a":"b2s="}', /^line 2, column 1: .*--lines/, { field: "a" }],
  ['{"message":"Unauthorized"}', fromUtf8(base64.decode("Unauthorized")), { warns: /plain word/ }],
  ['{"items":[{"tls.key":"Zmln","b":1}]}', "fig", { field: '.items[0]["tls.key"]' }],
  ['{"items":[{"tls.key":"Zmln","b":1}]}', "fig", { field: "{.items[0].tls\\.key}" }],
  ['{"items":[{"tls.key":"Zmln","b":1}]}', "fig", { field: 'items[0]."tls.key"' }],
  ['{"a":{"key":"Zmln"},"b":1}', /no value has that name/, { field: ".key" }],
  ['{".npmrc":"Zmln","npmrc":"b2s="}', "fig", { field: ".npmrc" }],
  ['{"a":"{\\"x\\":1,\\"y\\":2}","b":1}', /--field: a.x, a.y/, { field: "a" }],
  ["DATA+OMITTED", fromUtf8(base64.decode("DATA+OMITTED")), { warns: /placeholder/ }],
  ["cGx1bQ=", /make it 2 "=", or remove it/],
  ["Zmln=", /padding; remove it/],
  ["a: Zmln\n\tb: Zmln", /^line 2, column \d: the YAML is damaged: /],
  ["# none yet\nTOKEN=", "", { warns: /empty/ }],
  ["OBW HK3I", "plum", { codec: "base32", warns: /--join/ }],
  ["cGx1bR", "plum", { warns: /cut short/ }],
  ["Zm*ln", /--ignore-garbage/],
  ["Zm*n", /unexpected "\*"$/],
  // Named values
  ["export TOKEN='cGx1bQ==' # ripe", "plum"],
  ['const key = "cGx1bQ==";', "plum"],
  ["KEY=cXVpbmNl", /--field NAME.*--join/],
  ["KEY=cXVpbmNl", "quince", { field: "KEY" }],
  ["YWI=Y2Q=", "abcd"],
  ["b2s=%0A", "ok"],
  ["b2s=\\n", "ok"],
  [`CERT=${wrapped(76)}\nOTHER=Zmln`, LONG, { field: "CERT" }],
  [`A=${"////".repeat(16)}\nKEY=`, /^line 2, .*or be a variable/, { field: "A" }],
  ["A=cGx1\nbXM=", /^line 2, .*or be a variable/, { field: "A" }],
  ["A=cGx1\\\nbXM=\nB=1", "plums", { field: "A", warns: /one value/ }],
  ["TOKEN=Zmln\nunset B\n", /^line 2, column 1: .*not NAME=value/],
  ["TOKEN=Zmln\nunset B\n", "fig", { field: "TOKEN" }],
  ["registry=a\n//host/:_auth=Zmln", "fig", { field: "//host/:_auth" }],
  ["[db]\nskip-networking\nkey = Zmln ; ripe", "fig"],
  ["https://example.org/?debug&t=Zmln#top", "fig"],
  ["https://example.org/?cGx1bXM&t=Zmln", /named values; pick one with --field: t and more/],
  ["A=Zmln\nA=b2s=", /names 2 values/, { field: "A" }],
  ["[db]\nkey = Zmln\n[web]\nkey = b2s=", "ok", { field: "web.key" }],
  ["[db]\nkey = Zmln\n[web]\nkey = b2s=", /db.key, web.key/, { field: "key" }],
  ['{"a":"Zmln","a":"b2s="}', /names 2 values/, { field: "a" }],
  ['{"list":[{"k":"Zmln"},{"k":"b2s="}]}', "ok", { field: "list.1.k" }],
  ['{"body":"{\\"k\\":\\"Zmln\\",\\"n\\":1}"}', "fig", { field: "k" }],
  ['{"a":1,\n"b":"Zm*n"}', /line 2, column 8/, { field: "b" }],
  ['  "password": "cGx1bQ==",', "plum"],
  ["a: Zmln\n\nb: b2s=", /--field: a, b/],
  ["key: |\n  cGx1\n  bQ==\n", "plum", { warns: /--lines/ }],
  ["key: !!binary Zmln\nother: 1", "fig", { field: "key" }],
  ["a: Zmln\nb: [x\nc: 1", /^line 3, .*the YAML is damaged/],
  ["a: Zmln\nb: *plum", /^line 2, column 5: the YAML is damaged: this alias has no anchor$/],
  ["a: Zmln\nb: Zmln\nc: Zmln*", /^line 3, column 8/, { field: "c" }],
  ["a: Zmln\nb: !Ref Zmln", "Zmln", { field: "b", warns: /not encoded/ }],
  ["port: 8080", /named values/],
  ["a: Zmln\nb: True", "true", { field: "b", warns: /not encoded/ }],
  ["kind: Secret\ndata:\n  a: ~", "", { field: "a", warns: /not encoded/ }],
  ["kind: Secret\ntype: Opaque\ndata: {a: Zmln}", "Opaque", {
    field: "type",
    warns: /not encoded/,
  }],
  ["items:\n- kind: ConfigMap\n  data: {a: Zmln}\n- b: 1", "Zmln", {
    field: "a",
    warns: /not encoded/,
  }],
  ["dn: cn=a\nkey: cGx1bQ==", /two readings/, { field: "key" }],
  ["dn: cn=a\nobjectClass: b\nkey: Zmln", "Zmln", { field: "key", warns: /not encoded/ }],
  ["a: 00123456\nb: 1", "\0\x124V", { ...HEX, field: "a" }],
  [SECRET, 'name: fig\ntls.key: "plum\\n"\nraw: !!binary /w==\nnote: Zmln\n', {
    warns: /^note: .*not encoded/,
  }],
  [SECRET, "fig", { field: "name" }],
  [SECRET, "plum\n", { field: "data.tls.key" }],
  [SECRET, "Zmln", { field: "note", warns: /not encoded/ }],
  ['{"kind":"Secret","data":{"a":"IGE="}}', 'a: " a"\n'],
  ["dn: uid=a\ncn:: Zmln\nsn: plum", "fig"],
  ["dn: uid=a\ncn:: Zmln\nsn: plum", "plum", { field: "sn", warns: /not encoded/ }],
  ["a=1&token=Pz4+Pz8%2F&b=2", "?>>???", { field: "token" }],
  ["https://example.org/?a=1&amp;q=100%2525", "100%25", { codec: "uri", field: "q" }],
  ["Zmln", /no named values/, { field: "a" }],
  // Data URLs, PEM and mail
  ['data:audio/webm;codecs="opus, vp8";base64,Zmln', "fig"],
  ["data:text/plain,a;base64,Zmln", "a;base64,Zmln", { warns: /first comma/ }],
  ["data:;base64,SP8=%0A", fromUtf8(base64.decode("SP8="))],
  ["YWI=Y2Q ", "abcd>", { plusForSpace: true }],
  ["Zm&ln=Zmln", /unexpected "&"/],
  ["the key is cGx1bSBhbmQgZmlnIGFuZCBw... for now", /a missing part$/],
  ["data:;base64,Pz4 Pz8/", /--plus-for-space/],
  ['data: {"a":"Zmln"}', "fig"],
  [toPem(utf8(LONG), "A").replaceAll("\n", "n"), LONG],
  [toPem(utf8(LONG), "A").replaceAll("\n", "rn"), LONG],
  [toPem(utf8(LONG), "A").replaceAll("\n", ""), LONG],
  [`KEY="${toPem(utf8(LONG), "A").replaceAll("\n", "\\n")}"\nPORT=80`, LONG],
  ["Content-Transfer-Encoding: (as ever)\n\tBase64 (RFC 2045)\n\nZmln", "fig"],
  [
    "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Transfer-Encoding: base64\n\nZmln\n",
    /cut short/,
  ],
  ["-----BEGIN A-----\nComment: a\n Zmln\n\nb2s=\n-----END A-----", "ok"],
  ["-----BEGIN A-----\nComment: a\nZmln\n\nb2s=\n-----END A-----", /^line 3, .*no header/],
  ["-----BEGIN A-----\nComment: a Zmln -----END A-----", /lost the line ends/],
  ["Content-Transfer-Encoding: base64\n\nZmln\n--ln\nZmln", /line 4, column 1/],
  ["From: a\nkey: Zmln\n\n# more\nb: 1", "fig", { field: "key" }],
  [` ${wrapped(76).replaceAll("\n", "+\n ")}`.slice(0, 159) + "Zm", undefined, { warns: /psql/ }],
  [`${"Zmln".repeat(8)}\nnull`, undefined, { warns: /placeholder/ }],
  ["A=1\nK=\ncGFzc3dvcmQ=", /or be a variable/, { field: "K" }],
  ["A=1\nK=Zmln\nZmlnZmk=", /or be a variable/, { field: "K" }],
  ['{"kind":"ConfigMapList","items":[{"data":{"p":"prod"}}]}', "prod", {
    field: "p",
    warns: /not encoded/,
  }],
  ["a:\n  b: Zmln\n  Zmk=\nc: 1", /^line \d.*damaged: .*[a-z]$/],
  ["password YWJj", undefined, { warns: /a word/ }],
  ["secret YWJjZA", /even groups$/],
  ["00000000: 6f6b  ok\n00000002: 6f", /cut short/, HEX],
  ["0000000 6f 6b\n0000002 6f", "oko", { ...HEX, warns: /closing offset/ }],
  [" 4241 4443", /od -tx1$/, HEX],
  // Tables
  [" token\n----------\n cGx1bQ==\n(1 row)\n", "plum"],
  ["+------+\n| key  |\n+------+\n| Zmln |\n+------+\n1 row in set (0.00 sec)", "fig"],
  [` encode\n--------\n ${wrapped(76).replaceAll("\n", "+\n ")}\n(1 row)`, LONG],
  ["Key\n---\nZmln\nb2s=", /--field: 1, 2/],
  ["Name Key\n---- ----\nplum Zmln", /several columns/],
  // Digests and terminals
  [`sha256-${base64.encode("a".repeat(31))}`, /32 bytes/],
  [`sha256:${DIGEST}`, "a".repeat(32), HEX],
  [`${DIGEST}  cafe`, "a".repeat(32), HEX],
  [`${DIGEST}  a.txt\n${DIGEST}  b.txt`, /--field: a.txt, b.txt/, HEX],
  ['\x1b[1;39m{\x1b[0m"a":\x1b[0;32m"Zmln"\x1b[0m}%\n', "fig"],
  ["Zmln&#10;b2s&#x3D;", "figok", { warns: /--lines/ }],
  ["6669676669676669", fromUtf8(base64.decode("6669676669676669")), { warns: /-t hex/ }],
  // Hex
  ["b'ok\\x21\\n'", "ok!\n", HEX],
  ["b'6f6b'", "ok", HEX],
  ["\\x6f6b", "ok", HEX],
  ["\\x6f\\x6b42", "okB", { ...HEX, warns: /several bytes/ }],
  ["000000  -64  -35", /minus sign/, HEX],
  ["6f:6b-6f", /separators differ/, HEX],
  ["6f:6b 6f:6b", /several values/, HEX],
  ["6f6b…6f6b", /shortened/, { ...HEX, ignoreGarbage: true }],
  ["41.42.43.44", "ABCD", { ...HEX, warns: /decimal/ }],
  ["0010 6f 6b 21", /offset/, HEX],
  ["00000000 6f6b", "\0\0\0\0ok", HEX],
  ["00000010: 6f6b  ok", "ok", { ...HEX, warns: /offset 0/ }],
  ["00000000: 6162  ab", "ab", HEX],
  ["00000000: 6162  ax", /text column/, HEX],
  ["0000000 6c70 6d75\n0000004", "plum", { ...HEX, byteOrder: "little" }],
  ["00000000  00 00 00 00\n*\n7fffffff0000", /over 268435456 bytes/, HEX],
  ["0000   6f 6b 6f 6b 6f 6b 6f 6b 6f 6b   okokokok ok", "ok".repeat(5), HEX],
  ["12:00:00.1 IP a > b: UDP, length 2\n\t0x0000:  6f20 6b  o.k\n1 packet captured", "o k", HEX],
  ["0110 0110", "f", { codec: "base2" }],
  ["1100110 1101001 1100111", /not 8 bits/, { codec: "base2" }],
];

for (const [text, expected, { codec, warns, ...options } = {} as Extra] of CASES) {
  Deno.test(`${JSON.stringify(text).slice(0, 80)} ${codec ?? ""} ${JSON.stringify(options)}`, () => {
    const result = readByEveryRoute(text, codec, options);
    if (expected instanceof RegExp) {
      return assertMatch(result.error ?? `gave ${result.bytes}`, expected);
    }
    // Without an expected text, the warning is the point.
    assertEquals(
      result.error ?? (expected === undefined ? undefined : fromUtf8(base64.decode(result.bytes!))),
      expected,
    );
    assertMatch(result.warnings!, warns ?? /^$/);
  });
}

Deno.test("decodePasted gives bytes of their own, and errors with a kind and a position", () => {
  const { bytes, steps, warnings } = decodePasted("“0x6f6b”", { codec: hex });
  assertEquals([bytes, bytes.buffer.byteLength, steps, warnings], [utf8("ok"), 2, [
    "quotes",
    "hex prefixes",
  ], []]);
  const errorOf = (text: string) => {
    const { kind, position } = assertThrows(() => decodePasted(text), DecodeError);
    return [kind, position];
  };
  assertEquals(errorOf('"a": "Zm%6Cn*"'), ["character", 12]);
  assertEquals(errorOf("A=Zmln\nB=Zmln"), ["ambiguous", 0]);
  assertThrows(() => decodePasted(SECRET), DecodeError, "YAML");
  assertThrows(() => decodePasted("b2s=b2s=", { maxBytes: 3 }), RangeError);
  assertThrows(() => decodePasted("", { codec: { ...base64url } }), TypeError);
});

Deno.test("a padded value is never shown as a name", () => {
  for (
    const [text, codec] of [
      ["cGFzc3dvcmQ=", "base64"],
      ["cGFzc3dvcmQ=Zmln", "base64"],
      ["A=Zmln\ncGFzc3dvcmQ=", "base64"],
      ["https://example.org/?cGFzc3dvcmQ=&a=Zmln", "base64"],
      ["cGFzc3dvcmQ=", "hex"],
      ["OBWHK3I=", "base32"],
    ]
  ) {
    const { error } = read([utf8(text)], codec, { field: "token" });
    assert(error && !/cGFz|OBWH/.test(error), error);
  }
});

Deno.test("a custom codec is not taken for the preset whose name it has", () => {
  const alphabet = `A${range(0x30, 10)}${range(0x42, 25)}${range(0x61, 26)}+/`;
  const codec = createCodec({ alphabet, padding: "=", name: "base64" });
  assertEquals(decodePasted(codec.encode("?>?plum~~~"), { codec }).bytes, utf8("?>?plum~~~"));
});

Deno.test("YAML that repeats itself through aliases is refused", () => {
  const levels = Array.from(
    { length: 30 },
    (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`,
  );
  assertMatch(read([utf8(`a0: &a0 Zmln\n${levels.join("\n")}`)]).error!, /aliases repeat too much/);
});

Deno.test("a wrapped text past the limit is refused before its end", () => {
  const megabyte = utf8("Zmln".repeat(2 ** 18));
  const { error } = read([utf8('{"a":"'), ...new Array(256).fill(megabyte)]);
  assert(error?.includes("256 MiB"), error);
});
