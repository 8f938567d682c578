import { assertEquals } from "@std/assert";
import { utf8 } from "../support/bytes.ts";
import { Comparison, encodedValue } from "../support/oracles.ts";
import { read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const NAMES = [
  "t",
  "a b",
  "ids[]",
  "$filter",
  "é",
  "ns:key",
  "a/b",
  "x~",
  "(0)",
  "a+b",
  "a*",
  "@id",
];
const TEXTS = ["a b", "a+b", "100%", "a&b=c", "é👻", "a?b", "a#b", "%41", "a;b", ""];
const STARTS = ["", "?", "/cb?", "https://e.example/a?", "app://x#", "https://e.example/#/cb?"];

Deno.test("each parameter has the value that URLSearchParams gives it, and none is dropped", () => {
  const random = new Random(1);
  const comparison = new Comparison();
  for (let round = 0; round < 800; round++) {
    const names = new Set([
      "last",
      ...Array.from({ length: 1 + random.below(4) }, () => random.pick(NAMES)),
    ]);
    const written = new URLSearchParams(
      [...names].reverse().map((
        name,
      ) => [name, random.below(2) ? encodedValue(random) : random.pick(TEXTS)]),
    );
    // People and other encoders leave more as it is.
    const query = `${written}`.replace(
      /%(?:5B|5D|24|3A|2F|28|29|40|7E)/g,
      (escape) => random.below(2) ? escape : decodeURIComponent(escape),
    );
    const text = random.pick(STARTS) + query;
    for (const [name, value] of new URLSearchParams(query)) {
      comparison.check(text, name, value);
      comparison.check(text, name, value, "uri");
    }
    const listed = read([utf8(text)], "base64", { field: "none" }).error!.split("--field: ")[1];
    assertEquals(new Set(listed.split(", ")), names);
  }
  comparison.assertGiven(0.98);
});
