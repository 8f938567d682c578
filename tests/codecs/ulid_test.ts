import { assertEquals, assertMatch } from "@std/assert";
import { decodeTime, ulid as newUlid, ulidToUUID } from "ulid";
import { base32crockford, decodePasted } from "../../mod.ts";
import { timeOfUlid, ulid } from "../../src/codecs/ulid/ulid.ts";
import { uuid } from "../../src/codecs/uuid/uuid.ts";
import { verdict } from "../support/properties.ts";
import { Random } from "../support/random.ts";

const ID = "01HWX2PK2XGQ4DX26JH1KBY238";
const BYTES = "018f3a2b4c5d85c8de88d28866bf0868";

function samples(): string[] {
  const random = new Random(26);
  return Array.from(
    { length: 500 },
    () => newUlid(1 + random.below(2 ** 24) * random.below(2 ** 24), () => random.below(32) / 32),
  );
}

Deno.test("ulid agrees with the ulid package", () => {
  for (const text of samples()) {
    const bytes = ulid.decode(text, { strict: true });
    assertEquals(uuid.encode(bytes), ulidToUUID(text).toLowerCase());
    assertEquals([ulid.encode(bytes), timeOfUlid(bytes).getTime()], [text, decodeTime(text)]);
  }
});

Deno.test("ulid takes either case and the aliases, and places its errors", () => {
  const verdicts = [
    [` ${ID.toLowerCase()}\n`, BYTES],
    ["OlHWX2PK2XGQ4DX26JHIKBY238", BYTES],
    [`ULID(${ID})`, BYTES],
    ["7".padEnd(26, "Z"), "ff".repeat(16)],
    ["8".padEnd(26, "0"), "overflow at 0"],
    ["", "length at 0"],
    [ID.slice(0, -1), "length at 25"],
    [`${ID}0`, "length at 26"],
    [ID.replace("W", "U"), "character at 3"],
    [ID.replace("W", "-W"), "character at 3"],
    [ID.replace("W", " W"), "length at 3"],
    [`${ID}\n${ID}`, "ambiguous at 27"],
  ];
  for (const [text, expected] of verdicts) {
    assertEquals(verdict(() => ulid.decode(text)), expected, text);
  }
  assertEquals(ulid.isValid(ID.toLowerCase(), { strict: true }), false);
});

Deno.test("base32crockford keeps its bytes for a ULID, and warns without naming an export", () => {
  for (const text of samples().flatMap((text) => [text, text.toLowerCase()])) {
    const { bytes, warnings } = decodePasted(text, { codec: base32crockford });
    assertEquals(bytes, base32crockford.decode(text));
    assertMatch(warnings.join("\n"), /may be a ULID.* by two$/m);
  }
});

Deno.test("sixteen bytes that base32crockford evidently wrote get no warning", () => {
  for (const data of ["0123456789 plums", "sixteen bytes ok", new Uint8Array(16).fill(0x40)]) {
    const { warnings } = decodePasted(base32crockford.encode(data), { codec: base32crockford });
    assertEquals(warnings, []);
  }
});
