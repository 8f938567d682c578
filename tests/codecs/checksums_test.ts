import { sha256 } from "@noble/hashes/sha2.js";
import * as scure from "@scure/base";
import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  base32,
  bech32,
  bech32m,
  createBase58check,
  DecodeError,
  decodePasted,
  EncodeStream,
} from "../../mod.ts";
import { toHex } from "../support/bytes.ts";
import { Random } from "../support/random.ts";

const orNull = <Result>(work: () => Result) => {
  try {
    return work();
  } catch {
    return null;
  }
};

for (const [name, ours] of Object.entries({ bech32, bech32m })) {
  const peer = scure[name as "bech32"];
  Deno.test(`${name} agrees with @scure/base, on valid and on damaged text`, () => {
    const random = new Random(1);
    for (let round = 0; round < 2000; round++) {
      const bytes = random.bytes(random.below(45));
      const prefix = random.pick(["bc", "a1b", "!~?", "npub"]);
      const text = ours.encode(prefix, ours.toWords(bytes));
      assertEquals(text, peer.encode(prefix, peer.toWords(bytes)));
      assertEquals(ours.decode(text.toUpperCase()).prefix, prefix);
      assertEquals(ours.fromWords(ours.decode(text).words), bytes);
      const damaged = random.mutate(text, "qp1bQ \u212a") as `a1a`;
      const expected = damaged.includes("\u212a") ? null : orNull(() => peer.decode(damaged));
      assertEquals(orNull(() => ours.decode(damaged)), expected, damaged);
      const words = [...random.noise(random.below(12))].map((byte) => byte & random.pick([16, 31]));
      assertEquals(orNull(() => ours.fromWords(words)), orNull(() => peer.fromWords(words)));
    }
  });
}

Deno.test("a bech32 error has its kind, and names the other checksum", () => {
  const text = bech32.encode("fig", [1, 2, 3]);
  const kindOf = (damaged: string) => assertThrows(() => bech32.decode(damaged), DecodeError).kind;
  assertEquals(
    [text.replace("1p", "1z"), text.replace("f", "F"), "fig1qq", "fig1qqqqqb"].map(kindOf),
    ["checksum", "character", "length", "character"],
  );
  assertThrows(() => bech32m.decode(text), DecodeError, "valid bech32,");
  assertThrows(() => bech32.decode(bech32m.encode("fig", [])), DecodeError, "valid bech32m");
});

Deno.test("bech32 keeps to its limit, and takes only words", () => {
  const words = new Array(83).fill(0);
  assertEquals(bech32.encode("a", words.slice(1)).length, 90);
  assertThrows(() => bech32.encode("a", words), RangeError, "limit");
  assertThrows(() => bech32.decode(bech32.encode("a", words, 91)), DecodeError, "limit");
  assertEquals(bech32.decode(bech32.encode("A", words, false), false), { prefix: "a", words });
  for (const word of [32, -1, 0.5]) assertThrows(() => bech32.encode("a", [word]), RangeError);
  for (const prefix of ["", "a b", "é", "a".repeat(84)]) {
    assertThrows(() => bech32.encode(prefix, [], 200), RangeError);
  }
});

Deno.test("base58check agrees with @scure/base, though its hash calls other codecs", () => {
  const random = new Random(2);
  const ours = createBase58check((bytes) => sha256(base32.decode(base32.encode(bytes))));
  const peer = scure.createBase58check(sha256);
  for (let round = 0; round < 500; round++) {
    const bytes = random.bytes(random.below(80));
    const text = ours.encode(bytes);
    assertEquals(text, peer.encode(bytes));
    assertEquals(ours.decode(text), bytes);
    assertEquals(decodePasted(`"${text}"`, { codec: ours }).bytes, bytes);
    assert(text.length <= ours.encodedLength(bytes.length));
    const damaged = random.mutate(text, "12z0");
    assertEquals(
      orNull(() => toHex(ours.decode(damaged))),
      orNull(() => toHex(peer.decode(damaged))),
    );
  }
  assertEquals(
    assertThrows(() => ours.decode("1111111111111111111114oLvT3"), DecodeError).kind,
    "checksum",
  );
  assertThrows(() => ours.decode(ours.encode("fig"), { maxBytes: 2 }), RangeError);
  assertThrows(() => new EncodeStream(ours), TypeError, "cannot stream");
});

Deno.test("a hash that is not SHA-256's size, or is a promise, is refused", () => {
  for (const hash of [() => new Uint8Array(20), () => Promise.resolve(new Uint8Array(32))]) {
    assertThrows(
      () => createBase58check(hash as () => Uint8Array).encode("a"),
      TypeError,
      "32 bytes",
    );
  }
});
