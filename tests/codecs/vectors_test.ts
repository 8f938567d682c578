import { assertEquals } from "@std/assert";
import { atob, base64, codecs } from "../../mod.ts";
import vectors from "../data/vectors.json" with { type: "json" };
import { fromHex, toHex } from "../support/bytes.ts";
import { cli, finish, lacks, start } from "../support/cli.ts";
import { MODELS } from "../support/model.ts";
import { Random } from "../support/random.ts";

for (const name of Object.keys(vectors.cases[0].encoded)) {
  const codec = codecs.get(name)!;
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

Deno.test("the vectors cover every preset that is not held to another program", () => {
  assertEquals(
    [...codecs.keys()].filter((name) => !(name in vectors.cases[0].encoded)),
    ["base2lsbf", "quoted-printable", "base36", "base62", "base58flickr", "base58xrp", "base45"],
  );
});

Deno.test({
  name: "basenc's flags write and read what basenc does",
  ignore: lacks("basenc"),
}, async () => {
  const bytes = new Random(1).bytes(1000);
  for (const flag of ["--base2lsbf", "--base2msbf", "--base16", "--base32hex", "--z85"]) {
    const { stdout } = await finish(start(["basenc", flag]), bytes);
    assertEquals((await cli([flag, "-w76"], { stdin: bytes })).stdout, stdout);
    assertEquals((await cli([flag, "-d"], { stdin: stdout })).bytes, bytes);
  }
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
