import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import {
  ascii85,
  base32,
  base58,
  base64,
  base64mime,
  codecs,
  DecodeError,
  type DecodeOptions,
  uri,
  z85,
} from "../../mod.ts";
import { toHex, utf8 } from "../support/bytes.ts";
import { verdict } from "../support/properties.ts";

const strict = { strict: true };

const CASES: [codec: string, text: string, verdict: string, options?: DecodeOptions][] = [
  ["base64", "Zg", "66"],
  ["base64", " Z\ng = = ", "66"],
  ["base64", "Zh==", "66"],
  ["base64", "Zg=", "padding at 3"],
  ["base64", "Zm9v=", "padding at 4"],
  ["base64", "Zg==Zg==", "padding at 4"],
  ["base64", "Zm9vZ\n", "length at 4"],
  ["base64", "Zm\u0139v", "character at 2"],
  ["base64", "Zh==", "trailing-bits at 1", strict],
  ["base64", "Zg", "padding at 2", strict],
  ["base64", "Zg==", "padding at 2", { strict: true, padding: false }],
  ["base64", "Zg==\n", "character at 4", strict],
  ["base64url", "Zg==", "66"],
  ["base64mime", "A".repeat(80), "character at 76", strict],
  ["base64mime", `${"A".repeat(76)}\r\n`, "character at 76", strict],
  ["base32", "my", "66"],
  ["base32", "Mı", "character at 1"],
  ["base32", "ſA", "character at 0"],
  ["base32", "my======", "character at 0", strict],
  ["base32crockford", "o-l", "00"],
  ["hex", "c0zz", "character at 2"],
  ["hex", "c0d", "length at 2"],
  ["base58", "111", "000000"],
  ["base58", "10", "character at 1"],
  ["base62x", "Px4", "character at 2"],
  ["base62x", "Pc", "overflow at 1"],
  ["base69", "7BAAAAAAAAAAAAAA", "overflow at 0"],
  ["base69", "zAAAAAAAAAAAAA", "length at 13"],
  ["ascii85", "<~z!!!~>", "000000000000"],
  ["ascii85", "<~z!!!", "length at 6"],
  ["ascii85", "!!z", "character at 2"],
  ["ascii85", 'zs8W-"', "overflow at 1"],
  ["ascii85", "!!!!!", "character at 0", strict],
  ["base85", "|NsC1", "overflow at 0"],
  ["z85", "w]zP", "length at 3"],
  ["uri", "a +é", "61202bc3a9"],
  ["uri", "%zz", "character at 1"],
  ["uri", "👻%4", "length at 3"],
];

for (const [name, text, expected, options] of CASES) {
  Deno.test(`${name} ${JSON.stringify([text.slice(-20), options])}: ${expected}`, () => {
    assertEquals(verdict(() => codecs.get(name)!.decode(text, options)), expected);
  });
}

Deno.test("a message shows one character at most", () => {
  const messageOf = (work: () => unknown) => assertThrows(work, DecodeError).message;
  assertEquals(
    messageOf(() => base64.decode("c2Vj\x1b[2J")),
    "Invalid base64: unexpected U+001B, at index 4",
  );
  assertStringIncludes(
    messageOf(() => base64.decodeInto(new Uint8Array([255]), new Uint8Array(1))),
    "byte 0xFF",
  );
  assert(assertThrows(() => base64.decode("*"), SyntaxError) instanceof DecodeError);
});

Deno.test("wrong types throw TypeError", () => {
  const bad = <Value>(value: unknown) => value as Value;
  for (const data of [null, undefined, 5, {}, ["1"], new Array(2)]) {
    assertThrows(() => base64.encode(bad(data)), TypeError);
  }
  for (const options of [true, { wrap: "4" }, { padding: "no" }, { newline: "\r" }]) {
    assertThrows(() => base64.encode([1], bad(options)), TypeError);
  }
  assertThrows(() => base64.decode(bad(utf8("Zg"))), TypeError);
  assertThrows(() => base64.decodeInto("Zg", bad([])), TypeError);
  assertEquals([5, null, utf8("Zg")].map((value) => base64.isValid(value)), [false, false, false]);
});

Deno.test("a detached buffer is an error, not an empty input", () => {
  const bytes = new Uint8Array(4);
  structuredClone(bytes.buffer, { transfer: [bytes.buffer] });
  for (const codec of [base64, base32]) assertThrows(() => codec.encode(bytes), TypeError);
});

Deno.test("values out of range throw RangeError", () => {
  for (const byte of [256, -1, 1.5, NaN]) assertThrows(() => base64.encode([byte]), RangeError);
  for (const wrap of [-1, 1.5, 2 ** 32]) {
    assertThrows(() => base64.encode([1], { wrap }), RangeError);
  }
  assertThrows(() => uri.encode("a", { wrap: 4 }), RangeError, "cannot wrap");
  assertThrows(() => z85.encode("abc"), RangeError, "multiple of 4");
  assertThrows(() => base64.encodeInto([1], new Uint8Array(3)), RangeError);
  assertThrows(() => base64.decodeInto("Zm9v", new Uint8Array(2)), RangeError);
});

Deno.test("maxBytes is exact, and whichever fault comes first wins", () => {
  for (const codec of codecs.values()) {
    const text = codec.encode("plumplum");
    assertEquals(codec.decodeText(text, { maxBytes: 8 }), "plumplum");
    assertThrows(() => codec.decode(text, { maxBytes: 7 }), RangeError);
    assertEquals(codec.isValid(text, { maxBytes: 7 }), false);
  }
  assertThrows(() => ascii85.decode("zz", { maxBytes: 7 }), RangeError);
  assertThrows(() => base64.decode("Zm9v*", { maxBytes: 2 }), RangeError);
  assertThrows(() => base64.decode("*Zm9v", { maxBytes: 2 }), DecodeError);
});

Deno.test("a result too long for a string points to the streams", () => {
  const bytes = new Uint8Array(410_000_000);
  for (const codec of [base64, base64mime, base32]) {
    assertThrows(() => codec.encode(bytes), RangeError, "EncodeStream");
  }
});

Deno.test("base58 decodes what it encodes at its limit, and refuses one byte more", () => {
  const limit = 2 ** 20;
  const bytes = new Uint8Array(limit).fill(255);
  const text = base58.encode(bytes);
  assert(text.length <= base58.encodedLength(limit));
  assert(toHex(base58.decode(text)) === toHex(bytes));
  assertEquals(base58.decode("1".repeat(limit)).length, limit);
  assertThrows(() => base58.encode(new Uint8Array(limit + 1)), RangeError, "1 MiB");
  for (const long of ["1".repeat(limit + 1), `1${text}`, "z".repeat(50 * limit)]) {
    assertThrows(() => base58.decode(long), RangeError, "1 MiB");
  }
});
