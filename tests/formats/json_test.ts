import { assertEquals } from "@std/assert";
import { parse as parseJsonc, type ParseError } from "jsonc-parser";
import { Excerpt } from "../../src/text/excerpt.ts";
import { nameOf } from "../../src/text/field.ts";
import { jsonFields } from "../../src/formats/json/fields.ts";
import { Problem } from "../../src/text/problem.ts";
import { Comparison, encodedValue, leavesOf } from "../support/oracles.ts";
import { Random } from "../support/random.ts";

const KEYS = ["a", "b", "key", "tls.key", "é", "a b", '"', "\b", "//", "0", "kind"];
const TEXTS = ["x\by", "a\fb\tc", "\\n", "👻", '"', "/* a */", "a // b", "\u2028", "\0", ""];

function documentOf(random: Random, depth = 0): unknown {
  const kind = depth ? random.below(depth > 2 ? 3 : 5) : 3 + random.below(2);
  if (kind === 0) return random.pick([null, true, false, 1234, -0.5, 1e21]);
  if (kind < 3) return kind === 1 ? encodedValue(random) : random.pick(TEXTS);
  const items = Array.from({ length: random.below(5) }, () => documentOf(random, depth + 1));
  return kind === 3 ? items : Object.fromEntries(items.map((item) => [random.pick(KEYS), item]));
}

const write = (random: Random) =>
  JSON.stringify(documentOf(random), null, random.pick([0, 2, "\t"]));

Deno.test("each value is the one that JSON.parse gives", () => {
  const random = new Random(1);
  const comparison = new Comparison();
  for (let round = 0; round < 400; round++) {
    const text = write(random).replace(
      /[/+é]/g,
      (character) =>
        random.below(2) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    )
      .replace(/e\\u002b/g, "e+");
    for (const [path, value] of leavesOf(JSON.parse(text))) {
      comparison.check(text, path, value, TEXTS.includes(value as string) ? "uri" : "base64");
    }
  }
  comparison.assertGiven(1);
});

Deno.test("changed text parses exactly where jsonc-parser parses it, and to the same values", () => {
  const random = new Random(2);
  const pieces = [...'{}[]",:\\/*\n \t0-.etu', "//", "/* a */", "// a\n", "null", "\\u00"];
  let valid = 0;
  for (let round = 0; round < 20_000; round++) {
    const text = random.mutate(write(random), pieces);
    const errors: ParseError[] = [];
    const theirs = parseJsonc(text, errors, { allowTrailingComma: true });
    let fields;
    try {
      fields = jsonFields(new Excerpt(text))?.(() => true);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
    }
    const parses = !errors.length && !!theirs && typeof theirs === "object";
    assertEquals(!!fields, parses, JSON.stringify(text));
    if (!fields) continue;
    valid++;
    const ours = new Map(
      [...fields].filter(({ isHolder }) => !isHolder).map((field) => [
        nameOf(field),
        field.encoded ? field.text.text : JSON.parse(field.text.text),
      ]),
    );
    for (const [path, value] of leavesOf(theirs)) assertEquals(ours.get(path), value, text);
  }
  assertEquals(valid > 1000, true);
});
