import { assertEquals, assertThrows } from "@std/assert";
import { bases, CID } from "multiformats/basics";
import { create as createDigest } from "multiformats/hashes/digest";
import { base45, base58, DecodeError, decodePasted } from "../../mod.ts";
import { multibase } from "../../src/codecs/multibase/multibase.ts";
import { verdict } from "../support/properties.ts";
import { Random } from "../support/random.ts";

const KEY = "z6MkoTVvG4ZqKM8cVEuAmaHTkS8ypGpm3HTPcmp1CrAnWvDB";
const LACKING = ["identity", "base8", "base10", "base32z", "base256emoji"];

function outcome(text: string, codec = multibase, field?: string): [Uint8Array, number] {
  const { bytes, warnings } = decodePasted(text, { codec, field });
  return [bytes, warnings.length];
}

for (const [name, peer] of Object.entries(bases)) {
  Deno.test(`multibase and multiformats agree on ${name}`, () => {
    const random = new Random(7);
    for (let size = 0; size < 70; size++) {
      const bytes = random.bytes(size);
      const text = peer.encode(bytes);
      if (LACKING.includes(name)) assertThrows(() => multibase.decode(text), DecodeError, name);
      else {
        assertEquals(outcome(text), [bytes, 0], text);
        assertEquals(outcome(JSON.stringify({ id: text }), multibase, "id"), [bytes, 0], text);
      }
      if (name === "base58btc") assertEquals(multibase.encode(bytes), text);
    }
  });
}

Deno.test("multibase reads base45, with its spaces and percent signs", () => {
  for (const text of [" 0", "%20%41", "%69 VD92EX0"]) {
    assertEquals(outcome(`R${text}\n`), [base45.decode(text), 0]);
  }
});

Deno.test("multibase reads both versions of CID, and warns of a path", () => {
  const cid = CID.createV0(createDigest(0x12, new Random(1).noise(32)));
  for (const version of [cid, cid.toV1()]) {
    for (const scheme of ["", "ipfs://", "/ipfs/", "https://example.org/ipfs/"]) {
      assertEquals(outcome(`${scheme}${version}`), [version.bytes, 0], scheme);
    }
    assertEquals(outcome(`ipfs://${version}/a.png?x=1`), [version.bytes, 1]);
  }
  assertEquals(outcome(`${cid}`, base58), [cid.bytes, 0]);
});

Deno.test("a key's z is no digit where the text says so, and is warned of elsewhere", () => {
  const bytes = bases.base58btc.decode(KEY);
  for (const codec of [multibase, base58]) {
    for (const text of [`did:key:${KEY}\n`, `"did:key:${KEY}#${KEY}"`]) {
      assertEquals(outcome(text, codec), [bytes, 0], text);
    }
    assertEquals(outcome(`did:key:${KEY}#other`, codec), [bytes, 1]);
    assertEquals(outcome(`{"id": "did:key:${KEY}", "n": 1}`, codec, "id"), [bytes, 0]);
    assertEquals(outcome(`{"publicKeyMultibase": "${KEY}"}`, codec), [bytes, 0]);
    assertEquals(outcome(`KEY_MULTIBASE=${KEY}`, codec), [bytes, 0]);
  }
  assertEquals(outcome(KEY, base58), [base58.decode(KEY), 1]);
});

Deno.test("multibase places its errors, and warns of spare bits", () => {
  const verdicts = [
    ["", "length at 0"],
    ["did:key:", "length at 8"],
    ["x00", "character at 0"],
    ["QmShort", "character at 0"],
    [" did:key:z60", "character at 11"],
    ["f666", "length at 3"],
    ["f66\nf66", "ambiguous at 3"],
  ];
  for (const [text, expected] of verdicts) {
    assertEquals(verdict(() => multibase.decode(text)), expected, text);
  }
  assertEquals(outcome("mZh")[1], 1);
  assertEquals([KEY, "f66"].map((text) => multibase.isValid(text, { strict: true })), [
    true,
    false,
  ]);
});
