// A percent-encoded data URL in other text must give the bytes that the WHATWG parser gives for it.
import { assert, assertEquals, assertMatch } from "@std/assert";
// @ts-types="../support/data_urls.d.ts"
import parseWhatwg from "data-urls";
import { base64, findEncoded, replaceEncoded } from "../../mod.ts";
import { fromUtf8, utf8 } from "../support/bytes.ts";
import { cli, folderWith } from "../support/cli.ts";
import { findIn, read } from "../support/paste.ts";
import { Random } from "../support/random.ts";

const PIECES = [..."'\"()<> #%&\\/=+?é小\n,;`", "%41", "&amp;", "\\n", "plum", "<g fill='red'/>"];
const HEADERS = ["", ";charset=utf-8", ";utf8", "; charset=UTF-8"];
const escaping = (unsafe: RegExp) => (text: string) => text.replace(unsafe, encodeURIComponent);
const STYLES = [
  encodeURIComponent,
  escaping(/[%#\n]/g),
  (text: string) => escaping(/[%#\n<>"]/g)(text).replace(/%3[CE]/g, (hex) => hex.toLowerCase()),
];

type Step = [write: (text: string) => string, read: (text: string) => string];
const string = (quote: string): Step => [
  (text) => quote + text.replace(new RegExp(`[\\\\${quote}]`, "g"), "\\$&") + quote,
  (text) => text.slice(1, -1).replace(/\\(.)/g, "$1"),
];
const between = (before: string, after: string): Step => [
  (text) => before + text + after,
  (text) => {
    assert(text.startsWith(before) && text.endsWith(after), text);
    return text.slice(before.length, -after.length);
  },
];
const JSON_STRING: Step = [JSON.stringify, JSON.parse];
const ENTITIES: Step = [
  (text) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;"),
  (text) => text.replaceAll("&quot;", '"').replaceAll("&amp;", "&"),
];
const NO_SPACES: Step = [
  (text) => text.replace(/[ "'()\\&]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`),
  (text) => text,
];
const RULE = between("a{mask:url(", ") no-repeat}");
const ENCLOSURES: Record<string, Step[]> = {
  'url("")': [string('"'), RULE],
  "url('')": [string("'"), RULE],
  "url()": [NO_SPACES, RULE],
  "attribute": [ENTITIES, between('<p><img alt="" src="', '"></p>')],
  "style": [string('"'), ENTITIES, between('<p style="mask:url(', ')">x</p>')],
  "Markdown": [NO_SPACES, between("See ![it](", ' "title") here.')],
  "JSON": [JSON_STRING, between('{"n": 1, "icon": ', "}")],
  "CSS in JSON": [string('"'), RULE, JSON_STRING, between('{"n": 1, "css": ', "}")],
  "JavaScript": [string("'"), between("const icon = ", "; draw(icon, 'x');")],
  "log": [NO_SPACES, between("12:00 GET ", " 200\n")],
};

function svg(random: Random) {
  const pieces = Array.from({ length: random.below(12) }, () => random.pick(PIECES));
  return `<svg>${pieces.join("")}</svg>`;
}

for (const [name, steps] of Object.entries(ENCLOSURES)) {
  Deno.test(`a URL in ${name} is read and changed as the WHATWG parser reads it`, async () => {
    const random = new Random(6);
    const whatwgIn = (text: string) =>
      parseWhatwg(steps.reduceRight((inner, [, read]) => read(inner), text))!.body;
    for (let round = 0; round < 150; round++) {
      const header = `data:image/svg+xml${random.pick(HEADERS)},`;
      const url = header + random.pick(STYLES)(svg(random));
      const text = steps.reduce((inner, [write]) => write(inner), url);
      const bytes = whatwgIn(text);
      const listed = (await findIn(text)).map((one) => [one.layers, one.bytes, one.warning]);
      assertEquals(listed, [[["uri"], bytes, undefined]], text);
      const decoded = read([utf8(text)]);
      assertEquals(decoded.bytes, base64.encode(bytes), `${text}: ${decoded.error}`);
      const fresh = utf8(svg(random));
      assertEquals(whatwgIn(replaceEncoded(text, () => fresh)), fresh, text);
    }
  });
}

Deno.test("a new value is escaped as the old one was", () => {
  const changed = (old: string) =>
    replaceEncoded(`url("data:image/svg+xml,${old}")`, () => `<b c='#1' d="2"/>`).slice(24, -2);
  assertEquals(changed("%3ca b='c'/%3e"), "%3cb c='%231' d=%222%22/%3e");
  assertEquals(changed('<a b=\\"c\\"/>'), '<b c=%27%231%27 d=\\"2\\"/>');
  assertEquals(changed("%3Ca%20b%2F%3E"), "%3Cb%20c%3D%27%231%27%20d%3D%222%22%2F%3E");
});

Deno.test("prose, events and programs hold no URL", async () => {
  for (
    const text of [
      "data: 1, 2",
      '<link href="data:,">',
      'data: {"a":1,"b":2}\n\ndata:{"a":1,"b":2}\n',
      "f({data:a/b,c:1})",
      "metadata:text/plain,x",
      '"data:image/svg+xml," + escape(svg)',
      "`data:image/svg+xml,${escape(svg)}`",
      "such as data:text/plain,...",
    ]
  ) assertEquals(await findIn(text), [], text);
});

Deno.test("a URL that may be a piece has a warning", async () => {
  for (
    const [text, warning] of [
      [`url("data:image/svg+xml,<a fill='#123'/>")`, /"#"/],
      [`url("data:image/svg+xml,%3Ca fill=`, /not closed/],
      [`url("data:image/svg+xml,<svg><a fill="red"/></svg>")`, /where the URL ends/],
      [`x = "data:text/plain,a%20b" + more;`, /where the URL ends/],
      ["x = `data:text/plain,a${b}`", /program/],
      ["Open data:text/plain,plum and fig", /where the URL ends/],
    ] as const
  ) assertMatch((await findIn(text))[0].warning ?? text, warning);
});

Deno.test("a search for base64 gives the values inside a URL, and not the URL", () => {
  const text = `url("data:image/svg+xml,%3Cimage href='data:image/png;base64,AA%2B%2B'/%3E")`;
  const layers = (codec?: typeof base64) =>
    [...findEncoded(text, { codec })].map(({ layers }) => `${layers}`);
  assertEquals([layers(), layers(base64)], [["uri", "uri,base64"], ["base64"]]);
  const changed = replaceEncoded(text, ({ name }) => name === "href" ? "plum" : undefined);
  assertEquals(changed, text.replace("AA%2B%2B", "cGx1bQ=="));
});

Deno.test("show treats it as it treats a base64 URL", async () => {
  const image = `<svg xmlns="http://www.w3.org/2000/svg"/>`;
  const shown = async (content: string, args: string[]) => {
    const stdin = `a{mask:url("data:image/svg+xml${content}")}\n`;
    using folder = folderWith();
    const { bytes } = await cli(args, { stdin, cwd: folder.path });
    return fromUtf8(bytes).replace(";base64", "");
  };
  for (const args of [["show", "-"], ["show", "-", "--extract", "out"]]) {
    assertEquals(
      await shown(`,${encodeURIComponent(image)}`, args),
      await shown(`;base64,${base64.encode(image)}`, args),
    );
  }
});
