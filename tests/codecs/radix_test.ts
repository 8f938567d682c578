import { assert, assertEquals, assertThrows } from "@std/assert";
import * as scure from "@scure/base";
import baseX from "base-x";
import { base36, base62, codecs, createRadixCodec, EncodeStream } from "../../mod.ts";
import { MODELS, radixModel, range } from "../support/model.ts";
import { checkMutation, checkRoundTrip, verdict } from "../support/properties.ts";
import { Random } from "../support/random.ts";

// The kernel takes up to 1,400 bytes.
const SIZES = [0, 1, 2, 3, 4, 5, 8, 9, 32, 33, 100, 1399, 1400, 1401];

Deno.test("an alphabet of any size agrees with base-x", () => {
  const random = new Random(1);
  for (let size = 2; size <= 94; size++) {
    const alphabet = range(127 - size, size);
    const [codec, peer] = [createRadixCodec({ alphabet }), baseX(alphabet)];
    for (const length of [random.pick(SIZES), random.below(70), random.below(70)]) {
      const bytes = random.bytes(length);
      const text = peer.encode(bytes);
      assertEquals(codec.encode(bytes), text, `${size} symbols`);
      assertEquals(codec.decode(text), bytes);
      assertEquals(codec.decode(text, { strict: true }), bytes);
      assert(codec.encodedLength(length) >= text.length);
    }
  }
});

Deno.test("the presets agree with base-x and @scure/base", () => {
  const random = new Random(2);
  for (const name of ["base36", "base62", "base58flickr", "base58xrp"] as const) {
    const peers = [baseX(MODELS[name].symbols.join("")), ...name === "base62" ? [] : [scure[name]]];
    for (const bytes of SIZES.map((size) => random.bytes(size))) {
      for (const peer of peers) {
        assertEquals(codecs.get(name)!.encode(bytes), peer.encode(bytes), name);
        assertEquals(codecs.get(name)!.decode(peer.encode(bytes)), bytes, name);
      }
    }
  }
});

Deno.test("small alphabets agree with the model, in every layout and when damaged", () => {
  const random = new Random(3);
  for (const alphabet of ["01", "+-0", "0123456789"]) {
    const [codec, model] = [createRadixCodec({ alphabet }), radixModel(alphabet)];
    for (let size = 0; size < 60; size++) {
      checkRoundTrip(codec, model, random, size);
      checkMutation(codec, model, random, size);
    }
  }
});

Deno.test("base62 has digits, then upper case, then lower case", () => {
  assertEquals([9, 10, 35, 36, 61].map((byte) => base62.encode([byte])).join(""), "9AZaz");
});

Deno.test("an alphabet of one case reads the other too, unless strict", () => {
  assertEquals(verdict(() => base36.decode("002P")), "000061");
  assertEquals(verdict(() => base36.decode("002P", { strict: true })), "character at 3");
});

Deno.test("a space in the alphabet is a symbol", () => {
  const codec = createRadixCodec({ alphabet: " ab" });
  assertEquals([codec.encode([0, 3]), verdict(() => codec.decode(" a \n"))], [" a ", "0003"]);
});

Deno.test("a bad alphabet, a stream and too much input are refused by their cause", () => {
  const faults = [["a", "from 2 to 94"], [range(32, 95), "not 95"], ["aba", "duplicate"], [
    "abé",
    "U+00E9",
  ]];
  for (const [alphabet, cause] of faults) {
    assertThrows(() => createRadixCodec({ alphabet }), RangeError, cause);
  }
  assertThrows(() => createRadixCodec({} as never), TypeError, "The alphabet must be a string");
  assertThrows(() => new EncodeStream(base36), TypeError, "base36 cannot stream");
  assertThrows(
    () => base62.encode(new Uint8Array(2 ** 20 + 1)),
    RangeError,
    "base62 holds at most",
  );
});
