import { assert, assertEquals } from "@std/assert";
import { base64, codecs, createCodec, decodePasted, toDataUrl, toPem } from "../../mod.ts";
import { HEAD_BYTES } from "../../src/paste/reader.ts";
import { utf8 } from "../support/bytes.ts";
import { CUSTOM, MODELS } from "../support/model.ts";
import { checkNestings, fuzz } from "../support/nestings.ts";
import { read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

Deno.test("nested wrappers give the bytes or a refusal, and nearly always the bytes", () => {
  const share = checkNestings(1, 6000);
  assert(share > 0.85, `${share}`);
});

Deno.test("damaged text crashes no parser", () => fuzz(2, 8000));

Deno.test("whatever basewise encodes reads back, in every codec and layout", () => {
  const random = new Random(3);
  const custom = CUSTOM.map(([alphabet, padding, model]) =>
    [createCodec({ alphabet, padding }), model] as const
  );
  for (
    const [codec, model] of [
      ...[...codecs].map(([name, codec]) => [codec, MODELS[name]] as const),
      ...custom,
    ]
  ) {
    for (let round = 0; round < 400; round++) {
      const size = random.below(random.pick([8, 30, 200]));
      const bytes = random.bytes(size - size % (model.unit ?? 1));
      const wrap = model.literal ? 0 : random.pick([0, 0, 1, 2, 3, 6, 7, 10, 22, 64, 76]);
      const text = codec.encode(bytes, { wrap, padding: random.pick([undefined, true, false]) });
      assertEquals(
        decodePasted(text, { codec }).bytes,
        bytes,
        `${codec.name} ${JSON.stringify(text)}`,
      );
    }
  }
});

Deno.test("a streamed text gives what the same text gives whole, however it is cut", () => {
  const random = new Random(4);
  const names = [...codecs.keys()].filter((name) => name !== "base58");
  const endings = [
    "",
    "\n",
    "\r\n\r\n",
    "%\n",
    "%0A",
    "*",
    "\nZg\nZg\n",
    " Zmln",
    "\nZ\n\n",
    "\n-",
  ];
  for (let round = 0; round < 150; round++) {
    const name = random.below(2) ? "base64" : random.pick(names);
    const codec = codecs.get(name)!;
    const bytes = random.noise(
      HEAD_BYTES + 4 * random.below(9000) + (name === "z85" ? 0 : random.below(4)),
    );
    const wrap = MODELS[name].literal ? 0 : random.pick([0, 70, 76]);
    const bare = codec.encode(bytes, { wrap, newline: random.pick(["\n", "\r\n"] as const) });
    const text =
      (name === "base64" ? random.pick([bare, bare, toDataUrl(bytes), toPem(bytes, "A")]) : bare) +
      random.pick(endings);
    let expected;
    try {
      const whole = decodePasted(text, { codec });
      expected = { bytes: base64.encode(whole.bytes), warnings: whole.warnings.join() };
    } catch (error) {
      expected = { place: (error as Error).message.split(":")[0] };
    }
    const result = read(random.cut(utf8(text), random.pick([999, 70_000, 1e6])), name);
    const actual = result.error
      ? { place: result.error.split(":")[0] }
      : { bytes: result.bytes, warnings: result.warnings };
    assert(
      JSON.stringify(actual) === JSON.stringify(expected),
      `${name} ${
        JSON.stringify([
          text.slice(0, 9),
          text.slice(-20),
          result.error,
          result.warnings,
          expected.place,
          expected.warnings,
        ])
      }`,
    );
  }
});
