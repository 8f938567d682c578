// A value's range covers what was written for it, and nothing beside that.
import { assertEquals } from "@std/assert";
import { base64 } from "../../mod.ts";
import { Excerpt } from "../../src/text/excerpt.ts";
import { yamlFields } from "../../src/formats/yaml/fields.ts";
import { encodedIn } from "../../src/views/find/found.ts";
import { Value } from "../../src/tree/value.ts";
import { fromUtf8 } from "../support/bytes.ts";
import { requestOf } from "../support/paste.ts";

const request = requestOf();

/** The text with « and » around a range. */
const marked = (text: string, [start, end]: number[]) =>
  `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
const unmarked = (text: string) => text.replace(/[«»]/g, "");

// The marks are around the whole value, or else around the given part of it.
const SCALARS: [written: string, part?: string][] = [
  ["«Zmln» # a fig"],
  ["«Zmln\n  cGx1»"],
  ["|\n  «Zmln\n  cGx1»"],
  ["|+\n  «Zmln\n  cGx1»\n\n"],
  ["|-\r\n    Zmln\r\n    «cGx1»\r\n    Zmln\r", "cGx1"],
  [">\n  «Zmln\n\n  cGx1»"],
  [">-\n  Zmln\n  «cGx1»\n  Zmln", "cGx1"],
  ["'«it''s\n  Zmln»'"],
  ["'it''s ''«Zmln»'' too'", "Zmln"],
  ["'it«''»s'", "'"],
  ["it''s «Zmln» too", "Zmln"],
  ["'a\\n «Zmln» b'", "Zmln"],
  ['"«\\x5amln\\u003d»"'],
  ['"«Zm\\\n  ln»"'],
  ['"a\\n\\t\\x20\\u000a«Zmln»\\nb"', "Zmln"],
  ['"\\"\\\\\\U0000005a«Zmln»\\/"', "Zmln"],
  ['"\\U0001F350 «Zmln» too"', "Zmln"],
];

for (const [written, part] of SCALARS) {
  Deno.test(`the range in the YAML scalar ${JSON.stringify(written)}`, () => {
    const expected = `before: Zmln\nkey: ${written}\nafter: Zmln\n`;
    const source = unmarked(expected);
    const { text } = yamlFields(new Excerpt(source), request.parseYaml!, false)![1];
    const at = part ? text.text.indexOf(part) : 0;
    const { range } = part ? text.slice(at, at + part.length) : text;
    assertEquals(marked(source, range), expected);
  });
}

Deno.test("a range leaves out what was removed at its ends, and has all of what was replaced", () => {
  const source = new Excerpt("--ab%3D--cd");
  const rewritten = source.replace(/-+|%3D/g, (match) => match === "%3D" ? "=" : "");
  assertEquals(marked(source.text, rewritten.slice(0, 3).range), "--«ab%3D»--cd");
  const joined = Excerpt.join([source.slice(2, 4), source.slice(9)]);
  assertEquals(marked(source.text, joined.slice(0, 2).range), "--«ab»%3D--cd");
  assertEquals(marked(source.text, joined.slice(2).range), "--ab%3D--«cd»");
});

Deno.test("a nested value's range is in the content of the value around it", () => {
  const inner = `ripe=«${encodeURIComponent(base64.encode("plum, quince and a fig"))}»&n=1`;
  const middle = `{"é": 1, "query": "«${base64.encode(unmarked(inner))}»"}`;
  // The content is what is left when both layers are off.
  const outer = `took body=«${base64.encode(base64.encode(unmarked(middle)))}» in 3 ms`;
  const source = unmarked(outer);
  const [top] = Value.of(new Excerpt(source), request).children();
  const ranges = [...encodedIn(top)].map(({ outer, range }) =>
    marked(outer ? fromUtf8(outer.content.bytes) : source, range)
  );
  assertEquals(ranges, [outer, middle, inner]);
});
