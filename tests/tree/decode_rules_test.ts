// One row for each rule by which `decode` picks a value, doubts it or refuses it.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { constants, deflateRawSync, deflateSync } from "node:zlib";
import { base64, base64url, hex, toPem } from "../../mod.ts";
import { loadPeeler } from "../../src/job/deep.ts";
import { Report } from "../../src/job/report.ts";
import { fromHex, fromUtf8, utf8 } from "../support/bytes.ts";
import { type Options, read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const TEXT = "plum, quince and a ripe fig";
const TWICE = `took key=${base64.encode(TEXT)}\ntook key=${base64.encode(`${TEXT}s`)}\n`;
const SHORTENED = `took body=${base64.encode(`a: ${base64.encode(TEXT)}`)}...`;
const JWT = `${base64url.encode('{"alg":"none"}')}.${base64url.encode('{"n":1}')}.c2ln`;
const mail = (name: string, body: string) =>
  `From a@example.org Mon Jan  5 10:00:00 2026\nFrom: a@example.org\n` +
  `Content-Type: text/plain; name=${name}\nContent-Transfer-Encoding: base64\n\n${body}\n`;
const MBOX = [mail("a.txt", "Zmln"), mail("b.txt", "cGx1bQ=="), mail("a.txt", "b2s=")].join("\n");

// A string is the content, which has no warning.
type Expected = string | { warnings: RegExp } | { error: RegExp };

const RULES: [rule: string, text: string, expected: Expected, options?: Options][] = [
  ["a repeated name is offered by number", TWICE, { error: /--field: key#1, key#2$/ }, {
    field: "key",
  }],
  ["key#1 is the first", TWICE, TEXT, { field: "key#1" }],
  ["key#2 is the second", TWICE, `${TEXT}s`, { field: "key#2" }],
  ["there is no key#3", TWICE, { error: /no value has that name/ }, { field: "key#3" }],
  ["a key with # goes first", '{"a":"Zmln","b":{"a#1":"b2s="}}', "ok", { field: "a#1" }],
  ["a value in a shortened one keeps the warning", SHORTENED, { warnings: /shortened/ }, {
    field: "a",
  }],
  ["a part of a token that was found", `took t=${JWT} in 3 ms`, { warnings: /not verified/ }, {
    field: "t.payload",
  }],
  [
    "a random name may be the tail of the value above",
    `{"a":"${base64.encode(TEXT)}","x7Qk2ZpL9wVb4RtN":"1"}`,
    { error: /holds named values/ },
  ],
  ["an mbox offers the parts of all its mails", MBOX, { error: /a.txt#1, b.txt, a.txt#2$/ }],
  ["an mbox's middle mail", MBOX, "plum", { field: "b.txt" }],
  ["an mbox's last mail", MBOX, "ok", { field: "a.txt#2" }],
  ["short hex", "c0ffee42", { warnings: /looks like hex; use -t hex/ }],
  ["a last space", "ZmlnPz4 ", { warnings: /last space may be a "\+".*--plus-for-space/ }],
  ["a last space, read as +", "ZmlnPz4 ", "fig?>>", { plusForSpace: true }],
  ["a space after whole groups", "Zmln ", "fig"],
  ["+= alone", 'KEY+="Zmln"\n', { warnings: /added to one that is not shown/ }, { field: "KEY" }],
  ["a statement after a value", 'KEY="Zmln"; run\n', { warnings: /a statement follows/ }],
  ["INI's comment after a value", 'KEY="Zmln" ; a note\n', "fig"],
];

for (const [rule, text, expected, options] of RULES) {
  Deno.test(`decode: ${rule}`, () => {
    const { bytes, warnings, error } = read([utf8(text)], "base64", options);
    if (typeof expected === "string") {
      assertEquals([error ?? fromUtf8(base64.decode(bytes!)), warnings], [expected, ""]);
    } else if ("error" in expected) assertMatch(error ?? `gave ${bytes}`, expected.error);
    else assertMatch(warnings ?? "refused", expected.warnings);
  });
}

Deno.test("the dashes of a PEM block after long base64 are not called base64url", () => {
  const lines = base64.encode(new Random(1).noise(57 * 2000), { wrap: 76 });
  const { error = "" } = read([utf8(`${lines}\n${toPem([1, 2, 3], "A")}`)]);
  assertMatch(error, /^line 2001, column 1: /);
  assert(!error.includes("base64url"), error);
});

const peeler = await loadPeeler(new Report());
/** What `--deep` leaves of some bytes, as text. */
const deep = (bytes: Uint8Array) => fromUtf8(peeler(bytes));

Deno.test("--deep leaves a number of 12 digits as it is", () => {
  const random = new Random(2);
  const numbers = Array.from(
    { length: 5000 },
    () => Array.from({ length: 12 }, () => random.below(10)).join(""),
  );
  assertEquals(numbers.filter((number) => deep(utf8(number)) !== number), []);
});

Deno.test("--deep unpacks deflate that ends in an empty block, as Go writes it", () => {
  const flushed = deflateRawSync(TEXT, { finishFlush: constants.Z_SYNC_FLUSH });
  assertEquals(flushed[0] & 1, 0, "the first block is not the last");
  assertEquals(deep(new Uint8Array([...flushed, ...fromHex("010000ffff")])), TEXT);
});

Deno.test("--deep unpacks zlib in hex", () => {
  assertEquals(deep(utf8(hex.encode(deflateSync(TEXT)))), TEXT);
});

Deno.test("--deep leaves zlib that other data follows", () => {
  const followed = new Uint8Array([...deflateSync(TEXT), ...utf8("\0and a fig")]);
  assertEquals(peeler(followed), followed);
});
