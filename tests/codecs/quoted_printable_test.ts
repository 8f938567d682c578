import { assert, assertEquals, assertThrows } from "@std/assert";
// @ts-types="../support/untyped.d.ts"
import libqp from "libqp";
import { Buffer } from "node:buffer";
import { EncodeStream, quotedPrintable as codec } from "../../mod.ts";
import { fromUtf8, toHex, utf8 } from "../support/bytes.ts";
import { finish, lacks, start } from "../support/cli.ts";
import { STRAYS, verdict } from "../support/properties.ts";
import { Random } from "../support/random.ts";
import { through } from "../support/streams.ts";

const PIECES = ["plum", "fig", " ", " ", "\t", "=", "é", "小", ".", "\r\n", "\n"];

function sampleOf(random: Random, size = random.below(200)) {
  return random.below(3)
    ? utf8(Array.from({ length: size }, () => random.pick(PIECES)).join(""))
    : random.bytes(size);
}

Deno.test("what it writes keeps to RFC 2045, and libqp reads it back", async () => {
  const random = new Random(1);
  for (let round = 0; round < 600; round++) {
    const bytes = sampleOf(random, round % 200 ? undefined : 40_000);
    const wrap = random.pick([4, 5, 6, 7, 20, 76, 76]);
    const newline = random.pick(["\n", "\r\n"] as const);
    const text = codec.encode(bytes, { wrap, newline });
    const lines = text.split(newline);
    assert(
      lines.every((line) => line.length <= wrap && /^(?:[\t -<>-~]|=[\dA-F]{2})*=?$/.test(line)),
    );
    assert(lines.slice(0, -1).every((line) => line.endsWith("=") && line.length >= wrap - 2));
    assert(!/[ \t=]$/.test(text));
    assert(text.length <= codec.encodedLength(bytes.length, { wrap, newline }));
    assertEquals(toHex(libqp.decode(text)), toHex(bytes));
    assertEquals(codec.decode(text), bytes);
    if (round % 10) continue;
    const stream = new EncodeStream(codec, { wrap, newline });
    assertEquals(await through(random.cut(bytes, 30), stream), toHex(utf8(text)));
  }
});

Deno.test("it reads what libqp writes, with its hard line ends", () => {
  const random = new Random(2);
  for (let round = 0; round < 600; round++) {
    const bytes = sampleOf(random);
    const text = libqp.wrap(libqp.encode(Buffer.from(bytes)), 76);
    assertEquals(toHex(codec.decode(text)), toHex(bytes), JSON.stringify(text));
  }
});

Deno.test("Python's quopri and it read each other", { ignore: lacks("python3") }, async () => {
  const quopri = async (call: string, input: Uint8Array | string) => {
    const code =
      `import quopri, sys; sys.stdout.buffer.write(quopri.${call}(sys.stdin.buffer.read()))`;
    return (await finish(start(["python3", "-c", code]), input)).bytes;
  };
  const random = new Random(3);
  const bytes = random.bytes(5000);
  assertEquals(await quopri("decodestring", codec.encode(bytes)), bytes);
  const text = Array.from({ length: 3000 }, () => random.pick(PIECES)).join("").replaceAll(
    "\r",
    "",
  );
  assertEquals(codec.decodeText(fromUtf8(await quopri("encodestring", text))), text);
});

Deno.test("strict takes just the text that it writes by default", () => {
  const random = new Random(4);
  const pieces = [...STRAYS, "=\r\n", "=\n", "=20", "=41", "=3d", "=09", "\t"];
  for (let round = 0; round < 6000; round++) {
    const clean = codec.encode(sampleOf(random, random.below(70)));
    const softEnd = clean.indexOf("=\r\n");
    const moved = softEnd + random.below(7) - 3;
    const bare = clean.replace("=\r\n", "");
    const text = softEnd > 0 && round % 3 === 0
      ? `${bare.slice(0, moved)}=\r\n${bare.slice(moved)}`
      : round % 10
      ? random.mutate(clean, pieces)
      : clean;
    const isCanonical = codec.isValid(text) && codec.encode(codec.decode(text)) === text;
    assertEquals(codec.isValid(text, { strict: true }), isCanonical, JSON.stringify(text));
  }
});

Deno.test("blanks at a line's end are dropped, and bad escapes refused where they start", () => {
  const cases = [
    ["a \t\r\nb \n", "610d0a620a"],
    ["a = \t\r\nb=\n", "612062"],
    ["a=20\nb ", "61200a62"],
    ["=c3=A9é", "c3a9c3a9"],
    ["a=ZZ", "character at 1"],
    ["a=4\n", "character at 1"],
    ["a= b", "character at 1"],
    ["a=\rb", "character at 1"],
    ["a=4", "length at 1"],
    ["a=", "length at 1"],
    [`${" ".repeat(999)}a`, `${"20".repeat(999)}61`],
    [`${" ".repeat(998)}\n`, "0a"],
    [`${" ".repeat(999)}\n`, "ambiguous at 999"],
  ];
  for (const [text, expected] of cases) assertEquals(verdict(() => codec.decode(text)), expected);
});

Deno.test("megabytes of blanks on one line read back", () => {
  const blanks = " ".repeat(6_000_000);
  assert(codec.decodeText(codec.encode(blanks, { wrap: 0 })) === blanks);
});

Deno.test("a line must have room for an escape", () => {
  assertThrows(() => codec.encode("a", { wrap: 3 }), RangeError, "4 columns or more");
});
