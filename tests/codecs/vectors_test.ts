import { assertEquals } from "@std/assert";
import { atob, base64, codecs } from "../../mod.ts";
import vectors from "../data/vectors.json" with { type: "json" };
import { fromHex, toHex } from "../support/bytes.ts";
import { MODELS } from "../support/model.ts";

for (const [name, codec] of codecs) {
  Deno.test(`${name} and its model match the vectors`, () => {
    for (const { bytes, encoded } of vectors.cases) {
      const text = (encoded as Record<string, string | undefined>)[name];
      if (text === undefined) continue;
      assertEquals(codec.encode(fromHex(bytes)), text);
      assertEquals(toHex(codec.decode(text, { strict: true })), bytes);
      assertEquals(toHex(MODELS[name].decode(text)), bytes);
    }
  });
}

Deno.test("the vectors and the presets name the same codecs", () => {
  assertEquals(Object.keys(vectors.cases[0].encoded).sort(), [...codecs.keys()].sort());
});

// web-platform-tests' fetch/data-urls/resources/base64.json is not ours to ship.
const wpt = await Deno.readTextFile(new URL("../../../shared/wpt/base64.json", import.meta.url))
  .catch(() => undefined);

Deno.test({ name: "base64 and atob agree with web-platform-tests", ignore: !wpt }, () => {
  const orNull = (work: () => Iterable<number>) => {
    try {
      return [...work()];
    } catch {
      return null;
    }
  };
  for (const [text, bytes] of JSON.parse(wpt!)) {
    assertEquals(orNull(() => base64.decode(text)), bytes, text);
    assertEquals(orNull(() => [...atob(text)].map((unit) => unit.charCodeAt(0))), bytes, text);
  }
});
