import { assert, assertEquals, assertMatch } from "@std/assert";
import { base64, base64url, codecs, toPem } from "../../mod.ts";
import { HEAD_BYTES } from "../../src/views/decode/stream.ts";
import { fromUtf8, utf16be, utf16le, utf8 } from "../support/bytes.ts";
import { type Options, read as unwrap } from "../support/paste.ts";
import { MODELS } from "../support/model.ts";
import { Random } from "../support/random.ts";
import { readByEveryRoute } from "../support/routes.ts";

const JWT = "eyJhbGciOiJub25lIn0.eyJuIjoxfQ.c2ln";
const MULTIPART = "From: a\nContent-Type: multipart/mixed;\n boundary=b\n\n--b\n\nHello!\n";
const PART = "--b\nContent-Transfer-Encoding: BASE64\nContent-Type: a/b\n\nZmln\n\n";

const CASES: [text: string, expected: string | RegExp, codec?: string, options?: Options][] = [
  ["", ""],
  ["\u00a0\u200bZmln\u3000\rZmln\u2028", "figfig"],
  ["“Zmln”\u00a0", "fig"],
  ['"""\nZmln\n"""', "fig"],
  ["```\nZmln\n```\n", "fig"],
  ["'Zm' +\n  'ln';", "fig"],
  ['"Pz8\\/b2s\\u003d",', "???ok"],
  ["cGx1\\r\\nbQ\\=\\=", "plum"],
  ["b2s%253D", "ok"],
  ['url("data:image\\/png;base64,Zmln")', "fig"],
  ["data:,a%2520b+é\\n 100%#c", "a%20b+é\\n 100%"],
  [`{"key": ${JSON.stringify(toPem(utf8("fig"), "KEY"))}}`, "fig"],
  [toPem(utf8("fig".repeat(30)), "KEY").replaceAll("\n", " "), "fig".repeat(30)],
  [`100% C:\\x\n${toPem(utf8("ok"), "A")}${toPem(utf8("fig"), "B")}`, "okfig"],
  [toPem(utf8("ok"), "A") + toPem(utf8("fig"), "B"), "fig", "base64", { pem: "B" }],
  [
    "-----BEGIN PGP MESSAGE-----\nVersion: 1\n\nb2s=\n=abcd\n-----END PGP MESSAGE-----",
    /checksum does not match/,
  ],
  [`${MULTIPART}${PART}--b--\n`, "fig"],
  [`${PART}--b--\n`, "fig"],
  ["Subject: =?UTF-8?B?b2s=?=\r\n =?utf-8?b?Zmln?=", "okfig"],
  [`Authorization: Bearer ${JWT}`, '{"alg":"none"}\n{"n":1}\n'],
  ["b2s= Zmln", "okfig"],
  ["Zmln ZmlnZmln", /line 1, column 5: [^+]*--ignore-garbage/],
  ["ZmlnZmln Zml", /--plus-for-space to read each space as a lost \+$/],
  ["Zm ln", "fig", "base64", { ignoreGarbage: true }],
  ["Pz4 ", "?>>", "base64", { plusForSpace: true }],
  ["Pz4+Pz8_", /column 8: .*mixes/],
  ["key=Zmln", "fig"],
  ["API_KEY=Zmln", "fig"],
  ["```text\nZmln\n```", "fig"],
  ["```Zmln\nZmln```", /column 1/],
  ["Content-Transfer-Encoding: base64\n\nZmln\n-mln", /line 4, column 1/],
  ['"Zmln', /closing quote is missing/],
  ['"Zmln", "Zmln"', /column 7: text follows/],
  ['\r\n"Zm\\n*n"', /line 2, column 6/],
  ["Zmln\nZ\n\n", /line 2, column 1: .*cut short/],
  ["Zg=Zmln", /padding/],
  [toPem([1], "A").slice(0, -17), /cut short/],
  [toPem([1], "A").replace("END A", "END B"), /line 3, column 1: .*does not match/],
  ["Zmln", /no PEM block/, "base64", { pem: "A" }],
  ["Zmln", /no data URL/, "base64", { dataUrl: true }],
  [`${MULTIPART}${PART}${PART}--b--`, /--field: 1, 2/],
  ["Content-Transfer-Encoding: 7bit\n\nplum", /no base64 part/],
  [`${base64url.encode('{"enc":"A"}')}.a.b.c.d`, /JWE/],
  [JWT.slice(0, 25), /cut short/],
  ["\ufeffZmln", /BOM/, "base64", { strict: true }],
  ["Zmln\n\n", /line 1, column 5/, "base64", { strict: true }],
  ["Zmln\r\n", "fig", "base64", { strict: true }],
  ['"MZUWO===" ', "fig", "base32"],
  ["N5VQ====MZUWO===", "okfig", "base32"],
  ["{0x6f, 0X6B}", "ok", "hex"],
  ["b'\\x41\\x42'", "AB", "hex"],
  ["6f-6b", "ok", "hex"],
  ["0x1 0x2", /odd number/, "hex"],
  ["a 1b c", /column 2: .*odd number/, "hex"],
  ["  6f6 \n  b", "ok", "hex"],
  ["a:b:c:d", /odd number/, "hex"],
  ["fe80::1234", /two readings/, "hex"],
  ["00000000: 6f6b", "ok", "hex"],
  ["%41%42", /two readings/, "hex"],
  ["[10, 20]", /--field/, "hex"],
  ['"a%20b"\n\n', '"a b"\n', "uri"],
  ["'W^Zo'", "foo", "base85"],
  ["zAAAAAAAAAAAAA6=zAAAAAAAAAAAAA6=", "ff", "base69"],
  ["zé", "\0\0\0\0", "ascii85", { ignoreGarbage: true }],
  ["<~Aoé@~>", "fo", "ascii85", { ignoreGarbage: true }],
];

for (const [text, expected, name, options] of CASES) {
  Deno.test(`unwraps ${JSON.stringify(text).slice(0, 70)} ${name ?? ""} ${JSON.stringify(options) ?? ""}`, () => {
    const result = readByEveryRoute(text, name, options);
    if (expected instanceof RegExp) assertMatch(result.error ?? "no error", expected);
    else assertEquals(result.error ?? fromUtf8(base64.decode(result.bytes!)), expected);
  });
}

Deno.test("what is valid in the codec is never undone", () => {
  for (
    const [name, text] of [["ascii85", '"%20\\n"'], ["ascii85", "b'abcd'"], ["z85", "ab%3D"], [
      "base85",
      "`0%41`AB",
    ]]
  ) {
    const { bytes, steps } = unwrap([utf8(text)], name);
    assertEquals([bytes, steps], [base64.encode(codecs.get(name)!.decode(text)), ""]);
  }
});

type Wrap = (text: string) => string;

const lines = (text: string, end: string) => text.replace(/.{76}/g, `$&${end}`);
const INNER: Wrap[] = [
  (text) => text,
  (text) => lines(text, "\r\n"),
  (text) => `\t${lines(text, " \r    ")}`,
  (text) => text.replace(/.{8}/g, "$& "),
  (text) => text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""),
  (text) => `data:a/b;base64,${text}`,
  (text) => `Basic ${text || "\n"}`,
  (text) => `Content-Transfer-Encoding: base64\r\n\r\n${lines(text, "\r\n")}`,
  (text) => `subject=x\n-----BEGIN A-----\n${lines(text, "\n")}\n-----END A-----\nbye!`,
];
const OUTER: Wrap[] = [
  JSON.stringify,
  encodeURIComponent,
  (text) => JSON.stringify(text).replaceAll("/", "\\/"),
];
const FILES = [utf8, utf8, utf8, utf16le, utf16be];

function pasted(random: Random, size: number) {
  const bytes = base64.encode(random.noise(size));
  let text = random.pick(INNER)(bytes);
  for (let depth = random.below(4); depth > 0; depth--) text = random.pick(OUTER)(text);
  return { bytes, text: random.pick(["", "\ufeff"]) + text + random.pick(["", "\n", "\r\n"]) };
}

Deno.test("wrappers nest, at any size and in any file encoding", () => {
  const random = new Random(1);
  for (let round = 0; round < 600; round++) {
    const { bytes, text } = pasted(
      random,
      round % 40 ? 1 + random.below(200) : 2 * HEAD_BYTES + round,
    );
    const result = unwrap(random.cut(random.pick(FILES)(text), 50_000));
    assert(result.bytes === bytes, `${result.error}: ${JSON.stringify(text.slice(0, 200))}`);
  }
});

Deno.test("mutated text gets the same answer for every chunking, and never a crash", () => {
  const random = new Random(2);
  const pieces = [..."\"'\\% \r\n-_=.:*é\0z~x0", "\\u00", "%2", "-----", "=?"];
  const names = [...codecs.keys()].filter((name) => !MODELS[name].whole);
  for (let round = 0; round < 2500; round++) {
    const size = round % 200 ? random.below(400) : HEAD_BYTES + 4 * round;
    const name = random.below(2) ? "base64" : random.pick(names);
    const codec = codecs.get(name)!;
    const clean = round % 5 === 1
      ? random.pick(CASES)[0]
      : name === "base64"
      ? pasted(random, size).text
      : lines(codec.encode(random.bytes(size - size % 4)), random.pick(["", "\n"]));
    const file = random.pick(FILES)(random.mutate(clean, pieces));
    const options = random.pick([{}, {}, { strict: true }, { ignoreGarbage: true }, {
      plusForSpace: true,
    }]);
    const whole = unwrap([file], name, options);
    for (const longest of [3, 700]) {
      assertEquals(unwrap(random.cut(file, longest), name, options), whole, `round ${round}`);
    }
  }
});

Deno.test("an error deep in a large file has its line and column", () => {
  const line = "Zmln".repeat(19);
  for (const end of ["\n", "\r\n", "\r"]) {
    const text = `${(line + end).repeat(3000)}Zm*n`;
    assertMatch(unwrap([utf8(text)]).error!, /^line 3001, column 3: /);
    assertMatch(unwrap([utf16le(text)]).error!, /^line 3001, column 3: /);
  }
  assertMatch(unwrap([utf8(`${line.repeat(3000)}*`)]).error!, /^line 1, column 228001: /);
  assertMatch(
    unwrap([utf8(`${"00000\n".repeat(9000)}|NsC100000`)], "base85").error!,
    /^line 9001, column 1: /,
  );
});

Deno.test("plus signs that became spaces are refused at any size, in a data URL and in PEM", () => {
  for (const count of [4, 40_000]) {
    const body = `${"Pz4 ".repeat(count)}Zm9v`;
    for (
      const text of [`data:image/png;base64,${body}`, `-----BEGIN A-----\n${body}\n-----END A-----`]
    ) {
      assertMatch(unwrap([utf8(text)]).error ?? "decoded", /--plus-for-space/);
    }
  }
});

Deno.test("one chunk may decode to more than the workspace holds", () => {
  assert(unwrap([utf8("z".repeat(1_500_000))], "ascii85").bytes === "AAAA".repeat(2_000_000));
});

Deno.test("a boundary ends a mail part of any size", () => {
  const body = "Zmln".repeat(HEAD_BYTES);
  assert(unwrap([utf8(`Content-Transfer-Encoding: base64\n\n${body}\n--ab\n`)]).bytes === body);
});

Deno.test("text of any length may stand above a PEM block", () => {
  const prose = "Subject: some text, far above the block.\n".repeat(3000);
  assertEquals(unwrap([utf8(prose + toPem(utf8("fig"), "A"))]).bytes, "Zmln");
  assertMatch(unwrap([utf8(prose)]).error!, /^line 1, column 1: /);
});

Deno.test("long runs of any marker end in an answer", () => {
  for (
    const piece of [
      '"',
      "%25",
      "\\",
      " ",
      "-",
      "a:",
      "a: b\n",
      "Basic ",
      "e",
      "=?a?B??=",
      "-----BEGIN ",
      "%2525",
    ]
  ) {
    const result = unwrap([utf8(`${piece.repeat(300_000 / piece.length)}*`)]);
    assertMatch(result.error!, /^line \d+, column \d+: /, piece);
  }
});
