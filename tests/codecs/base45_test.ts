import { assertEquals, assertMatch, assertThrows } from "@std/assert";
// @ts-types="../support/untyped.d.ts"
import peer from "base45";
import { base45, DecodeError, decodePasted, inspect } from "../../mod.ts";
import { toHex } from "../support/bytes.ts";
import { verdict } from "../support/properties.ts";
import { Random } from "../support/random.ts";

Deno.test("base45 has the vectors of RFC 9285", () => {
  const vectors = {
    "AB": "BB8",
    "Hello!!": "%69 VD92EX0",
    "base-45": "UJCLQE7W581",
    "ietf!": "QED8WEX0",
  };
  for (const [plain, text] of Object.entries(vectors)) {
    assertEquals([base45.encode(plain), base45.decodeText(text)], [text, plain]);
  }
});

Deno.test("base45 refuses large groups, bad lengths and lower case, and trims no space", () => {
  const verdicts = {
    "FGW": "ffff",
    "GGW": "overflow at 0",
    "U5": "ff",
    "BB8V5": "overflow at 3",
    "BB8B": "length at 3",
    "bb8": "character at 0",
    " 0": "24",
    "  0": "0678",
    "BB8 ": "length at 3",
    "BB ": "overflow at 0",
    "B\r\nB8\n": "4142",
  };
  for (const [text, expected] of Object.entries(verdicts)) {
    assertEquals(verdict(() => base45.decode(text)), expected, text);
    assertEquals(
      verdict(() => decodePasted(text, { codec: base45, join: true }).bytes),
      expected,
      text,
    );
  }
});

Deno.test("base45 agrees with the base45 package on every pair of bytes", () => {
  const bytes = new Uint8Array(Uint16Array.from({ length: 0x10000 }, (_, at) => at).buffer);
  for (const input of [bytes, bytes.subarray(1)]) {
    assertEquals(base45.encode(input), peer.encode(input));
    assertEquals(base45.decode(peer.encode(input)), input);
  }
});

Deno.test("base45 keeps its spaces and marks in every wrapper", () => {
  const random = new Random(45);
  for (let round = 0; round < 500; round++) {
    const group = (): string =>
      random.pick([..." $%*+-./:2A"]) + random.pick([..." $%*+-./:2A"]) + random.pick([..."0A2F"]);
    const text = Array.from({ length: 1 + random.below(8) }, group).join("");
    const bytes = base45.decode(text);
    const forms: [string, string?][] = [
      [`${text}\r\n`],
      [base45.encode(bytes, { wrap: 1 + random.below(7) })],
      [`"${text}"`],
      [` '${text}',\n`],
      [JSON.stringify({ qr: text, n: 1 }), "qr"],
      [`qr: "${text}"`, "qr"],
      [`QR='${text}'\n`, "QR"],
      [`https://example.org/?${new URLSearchParams({ qr: text })}`, "qr"],
    ];
    for (const [form, field] of forms) {
      assertEquals(
        verdict(() => decodePasted(form, { codec: base45, field }).bytes),
        toHex(bytes),
        form,
      );
    }
  }
});

Deno.test("an HC1: prefix is taken off, or else warned of", () => {
  const random = new Random(1);
  const outcomes = new Set<boolean>();
  for (let round = 0; round < 300; round++) {
    const bytes = random.noise(1 + random.below(12));
    const text = `HC1:${base45.encode(bytes)}`;
    const read = decodePasted(random.pick([text, `"${text}"`]), { codec: base45 });
    outcomes.add(base45.isValid(text));
    if (base45.isValid(text)) assertMatch(read.warnings.join(), /HC1:/);
    else assertEquals([read.bytes, read.steps.at(-1)], [bytes, "HC1 prefix"]);
  }
  assertEquals(outcomes.size, 2);
  assertThrows(() => decodePasted("HC1:GGWGGW", { codec: base45 }), DecodeError, "column 5");
});

Deno.test("inspect knows text in base45", () => {
  assertEquals(inspect(base45.encode("Hello!! the orchard opens at nine"))[0].codec, "base45");
});
