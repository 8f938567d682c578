import { assertEquals, assertThrows } from "@std/assert";
import { createCodec, DecodeError, decodeNumber, encodeNumber } from "../../mod.ts";
import { range } from "../support/model.ts";
import { Random } from "../support/random.ts";

Deno.test("a custom alphabet may be any code points", () => {
  assertEquals(createCodec({ alphabet: "ÆØÅX" }).encode("He"), "ØÆÅÆØÅØØ");
  assertEquals(createCodec({ alphabet: "🌑🌕" }).encode([15], { wrap: 4 }), "🌑🌑🌑🌑\n🌕🌕🌕🌕");
  assertEquals(createCodec({ alphabet: "ab", name: "mine" }).name, "mine");
});

Deno.test("a space in the alphabet is a symbol, and a line end there rules out wrapping", () => {
  assertEquals(createCodec({ alphabet: " #" }).decodeText(" ##  ## \n"), "f");
  assertThrows(() => createCodec({ alphabet: "\n#" }).encode("f", { wrap: 4 }), RangeError);
});

Deno.test("the padding is never read as a letter's other case", () => {
  const codec = createCodec({ alphabet: "ABCDEFGH", padding: "a" });
  assertEquals(codec.encode([255]), "HHGaaaaa");
  assertEquals([...codec.decode("hhgaaaaa")], [255]);
});

Deno.test("a lone surrogate is not the symbol U+FFFD", () => {
  assertThrows(() => createCodec({ alphabet: "\ufffd#" }).decode("\ud800#######"), DecodeError);
});

Deno.test("a bad alphabet is refused with the reason", () => {
  assertThrows(() => createCodec({ alphabet: "abca" }), RangeError, 'duplicate: "a"');
  for (const alphabet of ["", "a", "abc", range(256, 512)]) {
    assertThrows(() => createCodec({ alphabet }), RangeError, "length");
  }
  assertThrows(() => createCodec({ alphabet: "ab", padding: "a" }), RangeError, "in the alphabet");
  assertThrows(() => createCodec({ alphabet: "ab", padding: "=-" }), RangeError, "one character");
  assertThrows(() => createCodec({ alphabet: "a\ud800" }), RangeError, "surrogate");
});

Deno.test("numbers agree with BigInt's own digits in every radix it has", () => {
  const random = new Random(1);
  for (let radix = 2; radix <= 36; radix++) {
    const alphabet = "0123456789abcdefghijklmnopqrstuvwxyz".slice(0, radix);
    const power = BigInt(radix) ** BigInt(random.below(400));
    for (const value of [0n, 1n, power - 1n, power, power * BigInt(random.below(2 ** 32)) + 7n]) {
      assertEquals(encodeNumber(value, alphabet), value.toString(radix));
      assertEquals(decodeNumber(value.toString(radix), alphabet), value);
    }
  }
  assertEquals(encodeNumber(1001, range(0x4e00, 1000)), "丁丁");
});

Deno.test("a number that cannot be exact is refused", () => {
  for (const value of [-1, -1n, 0.5, NaN, 2 ** 53]) {
    assertThrows(() => encodeNumber(value, "01"), RangeError);
  }
  assertThrows(() => decodeNumber("", "01"), DecodeError);
  assertEquals(assertThrows(() => decodeNumber("🌕2", "🌑🌕"), DecodeError).position, 2);
});
