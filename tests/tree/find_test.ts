import { assert, assertEquals, assertThrows } from "@std/assert";
import { deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { base32, base58, base64, base64url, findEncoded, hex, toPem } from "../../mod.ts";
import { findStage, MAX_VALUE_MIB } from "../../src/job/find/find.ts";
import type { Placed as Found } from "../../src/views/find/listing.ts";
import { fromUtf8, utf16le, utf8 } from "../support/bytes.ts";
import { findIn } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const random = new Random(1);
const TEXT = "plum, quince and a ripe fig?>>? ".repeat(5);
const ENCODED = base64.encode(TEXT);
const KEY = random.noise(150);
const wrapped = (width: number, between: string, bytes: Uint8Array | string = KEY) =>
  base64.encode(bytes, { wrap: width }).replaceAll("\n", between);
const JWT = `${base64url.encode('{"alg":"none"}')}.${base64url.encode('{"n":1}')}.c2ln`;

type Expected = [name: string | undefined, layers: string, content: string | Uint8Array];

const CASES: [text: string, ...values: Expected[]][] = [
  [`a ${ENCODED}.`, [undefined, "base64", TEXT]],
  [`/files/v2/${base64url.encode(TEXT)}/raw`, [undefined, "base64url", TEXT]],
  [`secret: whsec_${base64.encode(KEY)}`, [undefined, "base64", KEY]],
  [`<a integrity="sha384-${base64.encode(KEY)}">`, ["integrity", "base64", KEY]],
  [`<input name="state" value="${ENCODED}">`, ["state", "base64", TEXT]],
  [`run --key ${ENCODED} now`, ["key", "base64", TEXT]],
  ["user=cGx1bTpmaWc= width=3", ["user", "base64", "plum:fig"]],
  [`id=0x${hex.encode(TEXT)};`, ["id", "hex", TEXT]],
  [`id=${base32.encode(TEXT)};`, ["id", "base32", TEXT]],
  // Escapes
  [`?next=${encodeURIComponent(encodeURIComponent(`/a?t=${ENCODED}`))}`, ["t", "base64", TEXT]],
  [`x ${JSON.stringify(JSON.stringify({ t: wrapped(60, "\n") }))}`, ["t", "base64", KEY]],
  [`t=\x1b[32m${ENCODED.replaceAll("+", "&#43;").replaceAll("/", "\\u002f")}\x1b[0m`, [
    "t",
    "base64",
    TEXT,
  ]],
  // Lines
  [`<k>${wrapped(76, "&#13;\n")}</k>`, ["k", "base64", KEY]],
  [`k: |\n  ${wrapped(50, "\n  ", KEY.subarray(1))}\nnext: a`, ["k", "base64", KEY.subarray(1)]],
  [`"k": [\n "${wrapped(76, '\\n",\n "')}\\n"\n]`, ["k", "base64", KEY]],
  [`k = "${wrapped(40, '" +\n  "', KEY.subarray(2))}";`, ["k", "base64", KEY.subarray(2)]],
  [`> ${wrapped(64, "\n> ")}\n>\n> Regards`, [undefined, "base64", KEY]],
  [`photo:: ${base64.encode(KEY)}`.replace(/.{76}/, "$&\n ").replace(/(?<=\n ).{75}/g, "$&\n "), [
    "photo",
    "base64",
    KEY,
  ]],
  [`${wrapped(64, "\n", KEY.subarray(0, 96))}\nRegards`, [
    undefined,
    "base64",
    KEY.subarray(0, 96),
  ]],
  [
    `${base64url.encode(KEY.subarray(0, 32))}\n${base64url.encode(KEY.subarray(32, 64))}\n`,
    [undefined, "base64url", KEY.subarray(0, 32)],
    [undefined, "base64url", KEY.subarray(32, 64)],
  ],
  [`@@ -0,0 +1,4 @@\n+${wrapped(64, "\n+")}\n`, [undefined, "base64", KEY]],
  [`10:00:01 web | ${wrapped(76, "\n10:00:02 web | ")}\n`, [undefined, "base64", KEY]],
  [`{"log":"${wrapped(76, '\\n","n":1}\n{"log":"')}\\n","n":1}`, ["log", "base64", KEY]],
  [`$s = '${wrapped(64, "';\n$s .= '")}';`, ["$s", "base64", KEY]],
  [`<p>${wrapped(76, "<br>\n")}</p>`, ["p", "base64", KEY]],
  [
    `1 key=${wrapped(64, "\n2 key=", KEY.subarray(0, 96))}\n`,
    ["key", "base64", KEY.subarray(0, 48)],
    ["key", "base64", KEY.subarray(48, 96)],
  ],
  [
    `KEY1=${base64.encode(KEY.subarray(0, 48))}\nKEY2=${base64.encode(KEY.subarray(48, 80))}\n`,
    ["KEY1", "base64", KEY.subarray(0, 48)],
    ["KEY2", "base64", KEY.subarray(48, 80)],
  ],
  [
    `k:\n- ${wrapped(64, "\n- ", KEY.subarray(0, 144))}\n`,
    ...[0, 48, 96].map((
      at,
    ): Expected => [undefined, "base64", KEY.subarray(at, at + 48)]),
  ],
  [`"17","${base64.encode(KEY.subarray(0, 50), { padding: false })}","x"`, [
    undefined,
    "base64",
    KEY.subarray(0, 50),
  ]],
  [`8:${wrapped(76, "\n9:").replace(/9:(?=.*$)/, "10:")}\n`, [undefined, "base64", KEY]],
  [`{"log":"${wrapped(76, '"}\n{"log":"')}"}`, ["log", "base64", KEY]],
  [`echo ${wrapped(76, " >> f\necho ").replace(">>", ">")} >> f`, [undefined, "base64", KEY]],
  [`@@ -1 +1,2 @@\n a: 1\n+key: ${ENCODED}\n`, ["key", "base64", TEXT]],
  // Declared
  ["kind: Secret\ndata:\n  user: &u Zmln # c", ["user", "base64", "fig"]],
  [`a: &x ${ENCODED}`, ["a", "base64", TEXT]],
  ["url(data:a/b;base64,AAE=)", [undefined, "base64", new Uint8Array([0, 1])]],
  ["> Authorization: Basic YTpiY2Rl", ["Authorization", "base64", "a:bcde"]],
  ["Subject: a =?UTF-8?B?Zmln?= b", [undefined, "base64", "fig"]],
  [`log ${toPem(KEY, "A B").replaceAll("\n", " ")}`, ["A B", "base64", KEY]],
  ['--b\nContent-Type: a/b; name="a.bin"\nContent-Transfer-Encoding: base64\n\nZmln\n--b--', [
    "a.bin",
    "base64",
    "fig",
  ]],
  ["data:\n  a: Zmln\nkind: Secret\n---\ndata:\n  b: Zmln\nkind: ConfigMap", [
    "a",
    "base64",
    "fig",
  ]],
  ["items:\n- data:\n    b: Zmln\n  kind: ConfigMap\n- data:\n    a: Zmln\n  kind: Secret\n", [
    "a",
    "base64",
    "fig",
  ]],
  ['[{"data":{"b":"Zmln"},"kind":"ConfigMap"},{"data":{"a":"Zmln"},"kind":"Secret"}]', [
    "a",
    "base64",
    "fig",
  ]],
  [`t=${JWT}.`, ["t.header", "base64url", '{"alg":"none"}'], ["t.payload", "base64url", '{"n":1}']],
  // Layers
  [base64.encode(hex.encode(TEXT)), [undefined, "base64,hex", TEXT]],
  [base64.encode(`${wrapped(76, "\n", TEXT)}\n`), [undefined, "base64,base64", TEXT]],
  [base64.encode(utf16le(`\ufeff${ENCODED}`)), [undefined, "base64,UTF-16,base64", TEXT]],
  [base64.encode(gzipSync(KEY)), [undefined, "base64,gzip", KEY]],
  [base64.encode(deflateSync(TEXT)), [undefined, "base64,zlib", TEXT]],
  [base64.encode(deflateRawSync(TEXT)), [undefined, "base64,deflate", TEXT]],
  [base64.encode(gzipSync(TEXT).subarray(0, -1)), [
    undefined,
    "base64",
    new Uint8Array(gzipSync(TEXT).subarray(0, -1)),
  ]],
  [base64.encode(`{"k":"${ENCODED}"}`), [undefined, "base64", `{"k":"${ENCODED}"}`], [
    "k",
    "base64",
    TEXT,
  ]],
  // No value
  ["Basic authentication, base64: encoded, and AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"],
  ["ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/ _ZN4llvm12DenseMapBaseINS_8DenseMapIjEEE"],
  [`sha256:${hex.encode(KEY.subarray(0, 32))} 20260301100000223344556677`],
];

const shown = ({ name, layers, bytes }: Found) => [name, `${layers}`, base64.encode(bytes)];

for (const [text, ...values] of CASES) {
  Deno.test(`finds ${values.length} in ${JSON.stringify(text).slice(0, 70)}`, async () => {
    assertEquals(
      (await findIn(text)).map(shown),
      values.map(([name, layers, content]) => [name, layers, base64.encode(content)]),
    );
  });
}

async function streamed(chunks: Iterable<Uint8Array>) {
  const all: Found[] = [];
  for await (const values of findStage(chunks)) all.push(...values);
  return all;
}

Deno.test("a stream gives what the whole text gives, at the same places, however it is cut", async () => {
  const filler = (lines: number) =>
    "const é = getElementsByTagName(first_name) && other; // 👻\n".repeat(lines);
  const placed = (found: Found) => [found.place.line, found.place.column, ...shown(found)];
  for (let round = 0; round < 12; round++) {
    const text = CASES.map(([text]) =>
      `${filler(random.pick([1, 30, 900]))}\n${text}\n\n`
    ).join("") +
      `k: |\n  ${
        wrapped(random.pick([40, 76]), "\n  ", random.noise(90_001).fill(255, 999, 9999))
      }\n`;
    const expected = (await findIn(text)).map(placed);
    assert(expected.length > CASES.length - 3);
    const file = round % 4 ? utf8(text) : utf16le(`\ufeff${text}`);
    assertEquals(
      (await streamed(random.cut(file, random.pick([300, 40_000, 1e6])))).map(placed),
      expected,
    );
  }
});

Deno.test("a value past a limit is listed as such, and the search goes on", async () => {
  const huge = new Uint8Array((MAX_VALUE_MIB << 20) + 1);
  for (let at = 0; at < huge.length - KEY.length; at += KEY.length) huge.set(KEY, at);
  let deep = TEXT;
  for (let layer = 0; layer < 18; layer++) deep = base64.encode(deep);
  const bomb = base64.encode(gzipSync(new Uint8Array(40e6)));
  const text = `a=${base64.encode(huge)}\nb=${
    wrapped(76, "\n", huge)
  }\nc=${bomb}\nd=${deep}\ne=${ENCODED}\n`;
  const found = await streamed(random.cut(utf8(text), 400_000));
  assertEquals(found.map(({ name, limit }) => `${name} ${limit}`), [
    "a size",
    "b size",
    "c expansion",
    "d depth",
    "e undefined",
  ]);
  assertEquals(found.slice(0, 2).map(({ size }) => size), [huge.length, huge.length]);
});

Deno.test("findEncoded gives ranges in the text as it was written, and stops at compressed data", () => {
  const escaped = encodeURIComponent(ENCODED);
  const packed = base64.encode(gzipSync(TEXT));
  const text = `👻 %20 a=${escaped}&b=${packed} c=${hex.encode(TEXT)}`;
  const values = [...findEncoded(text)];
  assertEquals(values.map(({ start, end }) => text.slice(start, end)), [
    escaped,
    packed,
    hex.encode(TEXT),
  ]);
  assertEquals([fromUtf8(values[0].bytes), values[1].layers], [TEXT, ["base64"]]);
  assertEquals([...findEncoded(text, { codec: hex })].map(({ name }) => name), ["c"]);
  assertThrows(() => findEncoded(text, { codec: base58 }), TypeError);
});

Deno.test("a value among other cells, items or lines has no warning", () => {
  const key = base64.encode(KEY.subarray(0, 30));
  const ssh = "AAAAC3NzaC1lZDI1NTE5AAAAIAABAgMEBQYHCAkKCwwNDg8QERITFBUWFxgZGhscHR4f";
  const texts = [
    `| 17 | ${key} | ok |`,
    `- run\n- ${key}\n- now`,
    `b: &x ${key}`,
    `d: !!str ${key}`,
    `l:\n  # (more)\n  - ${key}`,
    `first: ${key} # why\n      # and more\nb: 1`,
    `log(x)\n${key}\nabs(x)`,
    `/a?d=${key}#top`,
    `ssh-ed25519 ${ssh} a@b`,
  ];
  for (const text of texts) {
    assertEquals([...findEncoded(text)].map(({ warning }) => warning), [undefined], text);
  }
});

Deno.test("the new last line of a value in a diff has a warning, and so have symbols after padding", () => {
  const [first, last] = wrapped(64, "\n", KEY.subarray(0, 80)).split("\n");
  const changed = base64.encode(KEY.subarray(100, 132));
  for (const text of [`@@ -1,2 +1,2 @@\n ${first}\n-${last}\n+${changed}\n`, "a cGx1bQ==x=="]) {
    const values = [...findEncoded(text)];
    assert(values.length && values.every(({ warning }) => warning), text);
  }
});

Deno.test("a byte-order mark is no part of a name", async () => {
  const [{ name }] = await findIn(`\ufeffkey=${base64.encode("plum, quince and a ripe fig")}`);
  assertEquals(name, "key");
});

Deno.test("a named value on the next line is not taken for the rest of a full line", async () => {
  const line = () => `<link integrity="sha384-${base64.encode(random.noise(48))}">\n`;
  assertEquals((await findIn(line() + line())).map(({ warning }) => warning), [
    undefined,
    undefined,
  ]);
});

// If the work grew with the square of the run's length, this would take hours.
Deno.test("a wrapped value with a long run of 0xFF or of digits is found whole", async () => {
  for (const run of ["/", "0"]) {
    const [start, end] = [999, 1].map((size) => base64.encode(random.noise(size)));
    const bytes = base64.decode(start + run.repeat(1_200_000) + end);
    const values = await streamed(random.cut(utf8(`k: |\n  ${wrapped(76, "\n  ", bytes)}`), 1e6));
    assertEquals(values.map((value) => base64.encode(value.bytes) === base64.encode(bytes)), [
      true,
    ]);
  }
});
