import { assertEquals, assertMatch } from "@std/assert";
import { binaryTag, CORE_SCHEMA, dump, load, mergeTag } from "js-yaml";
import { Comparison, encodedValue, leavesOf } from "../support/oracles.ts";
import { read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const schema = CORE_SCHEMA.withTags(mergeTag, binaryTag);
const KEYS = ["a", "b", "key", "tls.key", "é", "a b", "cert", "dn", "Subject", "user"];
const TEXTS = [
  "x\by",
  "a\nb\n",
  " a",
  "it's",
  "a # b",
  "a: b",
  "null",
  "1234",
  "\\n",
  "👻",
  "\x85",
  "",
];

function nodeOf(random: Random, made: object[], depth: number): unknown {
  const kind = depth ? random.below(depth > 2 ? 4 : 7) : 6;
  if (kind === 0) return random.pick([null, true, false, 1234, -0.5]);
  if (kind < 3) return random.below(8) ? encodedValue(random) : random.noise(70);
  if (kind === 3) return random.pick(TEXTS);
  if (kind === 4 && made.length) return random.pick(made);
  const items = Array.from({ length: 1 + random.below(4) }, () => nodeOf(random, made, depth + 1));
  const node = kind === 5
    ? items
    : Object.fromEntries(items.map((item) => [random.pick(KEYS), item]));
  made.push(node);
  return node;
}

function compare(comparison: Comparison, text: string) {
  for (const [path, value] of leavesOf(load(text, { schema }))) {
    comparison.check(text, path, value, TEXTS.includes(value as string) ? "uri" : "base64");
  }
}

Deno.test("each value is the one that js-yaml loads, in any style that it writes", () => {
  const random = new Random(1);
  const comparison = new Comparison();
  for (let round = 0; round < 600; round++) {
    const text = dump(nodeOf(random, [], 0), {
      schema,
      indent: random.pick([2, 4]),
      lineWidth: random.pick([20, 80, -1]),
      flowLevel: random.pick([-1, -1, 1, 2]),
      quoteStyle: random.pick(["single", "double"] as const),
      forceQuotes: !random.below(5),
    });
    compare(comparison, random.pick(["", "", "---\n", "%YAML 1.2\n---\n", "# note\n"]) + text);
  }
  comparison.assertGiven(0.98);
});

Deno.test("merge keys give what js-yaml gives", () => {
  const random = new Random(2);
  const comparison = new Comparison();
  for (let round = 0; round < 150; round++) {
    const mappings = [0, 1, 2, 3].map((index) => {
      const lines = ["a", "b", "c"].filter((key) => key === "abc"[index % 3] || random.below(2))
        .map((key) => `${key}: "${encodedValue(random)}"`);
      const alias = () => `*m${random.below(index)}`;
      const merge = `<<: ${random.below(2) ? alias() : `[${alias()}, ${alias()}]`}`;
      if (index) lines.splice(random.below(lines.length + 1), 0, merge);
      return `m${index}: &m${index}\n  ${lines.join("\n  ")}\n`;
    });
    compare(comparison, mappings.join(""));
  }
  comparison.assertGiven(1);
});

Deno.test("a legacy code page harms only the value that it is in", () => {
  const file = Uint8Array.from(
    "kind: ConfigMap\ndata:\n  a: caf\xe9 \x93\n  b: \xc2\x93\nkey: Zmln\n",
    (character) => character.charCodeAt(0),
  );
  assertEquals(read([file], "base64", { field: "key" }).bytes, "Zmln");
  assertEquals(read([file], "base64", { field: "b" }).bytes, "wpM=");
  assertMatch(read([file], "base64", { field: "a" }).error!, /^line 3, column 9: .*not UTF-8/);
});
