import { assert, assertEquals } from "@std/assert";
import { codecs, createCodec, decodePasted } from "../../mod.ts";
import { CUSTOM, MODELS } from "../support/model.ts";
import { checkNestings, fuzz } from "../support/nestings.ts";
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
