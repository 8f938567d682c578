// The functions named after @std/encoding's, held to Python's base64 module and to @scure/base.
import * as scure from "@scure/base";
import { assertEquals, assertThrows } from "@std/assert";
import * as library from "../../mod.ts";
import { toHex } from "../support/bytes.ts";
import { finish, start } from "../support/cli.ts";
import { verdict } from "../support/properties.ts";
import { Random } from "../support/random.ts";
import { lacks } from "../support/system.ts";

const { base85, decodeAscii85, encodeAscii85, z85 } = library;

const random = new Random(6);
const SAMPLES = Array.from({ length: 300 }, () => {
  const bytes = random.bytes(random.below(40));
  const from = random.below(bytes.length);
  return bytes.fill(32, from, from + random.below(12));
});

const PYTHON = `import base64, json, sys
print(json.dumps([[text.decode() for text in (
  base64.a85encode(data), base64.a85encode(data, adobe=True),
  base64.a85encode(data, foldspaces=True), base64.b85encode(data),
)] for data in map(bytes.fromhex, json.load(sys.stdin))]))`;

Deno.test("Ascii85 is Python's in each standard", { ignore: lacks("python3") }, async () => {
  const forms = [{}, { delimiter: true }, { standard: "btoa" }, { standard: "RFC 1924" }] as const;
  const input = JSON.stringify(SAMPLES.map(toHex));
  const texts = JSON.parse((await finish(start(["python3", "-c", PYTHON]), input)).stdout);
  SAMPLES.forEach((bytes, row) =>
    forms.forEach((options, column) => {
      assertEquals(encodeAscii85(bytes, options), texts[row][column]);
      assertEquals(decodeAscii85(texts[row][column], options as object), bytes);
    })
  );
});

Deno.test("Z85 takes any length, as base85 does in another alphabet", () => {
  const options = { standard: "Z85", delimiter: true } as const;
  for (const bytes of SAMPLES) {
    const text = encodeAscii85(bytes, options);
    const whole = bytes.subarray(0, bytes.length & ~3);
    assertEquals(text.slice(0, whole.length * 5 / 4), z85.encode(whole));
    assertEquals(text.length, base85.encode(bytes).length);
    assertEquals(decodeAscii85(text, options), bytes);
  }
});

Deno.test("btoa's first and last lines are read, and an error keeps its place", () => {
  const btoa = { standard: "btoa" } as const;
  for (const bytes of SAMPLES) {
    const text = encodeAscii85(bytes, { ...btoa, delimiter: true });
    assertEquals(text, `xbtoa Begin\n${encodeAscii85(bytes, btoa)}\nxbtoa End`);
    assertEquals(decodeAscii85(`\n${text}\n`, btoa), bytes);
  }
  const read = (text: string) => verdict(() => decodeAscii85(text, btoa));
  assertEquals(read("xbtoa Begin\nz~\nxbtoa End"), "character at 13");
  assertEquals(read("xbtoa Begin\nzz"), "length at 14");
  assertEquals(read("!!y!!!"), "character at 2");
  assertEquals(verdict(() => decodeAscii85("y")), "character at 0");
});

Deno.test("an unknown standard, or a delimiter that is no flag, is refused", () => {
  assertThrows(() => encodeAscii85("", { standard: "z85" as never }), TypeError, "Z85");
  assertThrows(() => decodeAscii85("", { standard: "toString" as never }), TypeError, "Adobe");
  assertThrows(() => encodeAscii85("", { delimiter: "<~" as never }), TypeError, "delimiter");
});

Deno.test("base32 and base58 are @scure/base's, from any buffer or view", () => {
  const pairs = [
    [scure.base32, library.encodeBase32, library.decodeBase32],
    [scure.base58, library.encodeBase58, library.decodeBase58],
  ] as const;
  for (const [peer, encode, decode] of pairs) {
    for (const bytes of SAMPLES) {
      const text = peer.encode(bytes);
      for (const data of [bytes, bytes.buffer, new DataView(bytes.buffer)]) {
        assertEquals(encode(data), text);
      }
      assertEquals(decode(text), bytes);
    }
    assertThrows(() => decode("0"), library.DecodeError);
  }
});
