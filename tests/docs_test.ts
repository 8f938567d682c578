// The manual's examples, links and tables, on the source. Its TypeScript is left to
// `deno test --doc` and to the tests of the package.
import { assert, assertEquals } from "@std/assert";
import * as hexagon from "@hexagon/base64";
import * as litert from "@litert/encodings";
import * as scure from "@scure/base";
import * as arrayBuffer from "base64-arraybuffer";
import base64Js from "base64-js";
import * as jsBase64 from "js-base64";
import { Buffer } from "node:buffer";
import denoConfig from "../deno.json" with { type: "json" };
import * as library from "../mod.ts";
import { cliLine, FILES, folderWith } from "./support/cli.ts";
import { at, follow, PAGES, read, sectionsOf } from "./support/examples.ts";
import { NO_SHELL } from "./support/system.ts";

const NAMES = ["basewise", `jsr:${denoConfig.name}`];
const imports = Object.entries(denoConfig.exports)
  .flatMap(([path, file]) => NAMES.map((name) => [name + path.slice(1), at(file).href]));
const IMPORT_MAP = `data:application/json,${
  encodeURIComponent(JSON.stringify({ imports: Object.fromEntries(imports) }))
}`;
const TOOLS = {
  basewise: cliLine([], FILES),
  javaScript: [Deno.execPath(), "run", "--no-config", "-A", `--import-map=${IMPORT_MAP}`],
};

Deno.test("no example is passed over", () => {
  const checked = /^[ >]*\$ .*|console\.log\(.*\/\/.*/gm;
  for (const page of PAGES) {
    const run = sectionsOf(page).flatMap(({ examples }) => examples.map(({ text }) => text));
    assertEquals(run.join("").match(checked), read(page).match(checked), page);
  }
  assert(PAGES.flatMap(sectionsOf).length > 0);
});

for (const { name, examples } of PAGES.flatMap(sectionsOf)) {
  Deno.test(name, { ignore: NO_SHELL }, async () => {
    using folder = folderWith();
    await follow(examples.filter(({ kind }) => kind !== "ts"), folder.path, TOOLS);
  });
}

Deno.test("every link in the manual leads to a page and a heading", () => {
  const anchorOf = (heading: string) =>
    heading.replace(/^#+ /, "").toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
  for (const page of [...PAGES, "CONTRIBUTING.md"]) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\(([^)#:]*)(?:#([^)]*))?\)/g)) {
      const text = Deno.readTextFileSync(new URL(path, at(page)));
      const anchors = text.match(/^#+ .*/gm)?.map(anchorOf);
      assert(!anchor || anchors?.includes(anchor), `${page}: ${link}`);
    }
  }
});

// The other libraries of the page are not on npm, so only our side of their tables runs.
const PEERS: Record<string, object> = {
  "Buffer": { Buffer },
  "The native methods": {},
  "js-base64": jsBase64,
  "base64-js": base64Js,
  "@scure/base": scure,
  "@hexagon/base64": hexagon,
  "base64-arraybuffer": arrayBuffer,
  "@litert/encodings": litert,
};

function evaluate(code: string, names: object) {
  const scope = {
    ...names,
    bytes: Buffer.from([251, 255]),
    buffer: new Uint8Array([251, 255]).buffer,
  };
  const entries = Object.entries(scope).filter(([name]) =>
    /^\w+$/.test(name) && name !== "default"
  );
  const value = new Function(...entries.map(([name]) => name), `return ${code}`)(
    ...entries.map(([, value]) => value),
  );
  return value instanceof Uint8Array || value instanceof ArrayBuffer
    ? [...new Uint8Array(value)]
    : value;
}

const SECTIONS = read("docs/migration.md").split("\n## ").slice(1);

Deno.test("docs/migration.md has a section for each library that can be run", () => {
  for (const name of Object.keys(PEERS)) {
    assert(SECTIONS.some((section) => section.startsWith(`${name}\n`)), name);
  }
});

for (const section of SECTIONS) {
  const [title] = section.split("\n");
  Deno.test(`docs/migration.md: ${title}`, () => {
    const rows = [...section.matchAll(/^\| `(.+?)` +\| `(.+?)` +\| `(.+?)` +\|$/gm)];
    assert(rows.length > 0 && rows.length === section.match(/^\| `/gm)!.length);
    for (const [, theirs, ours, result] of rows) {
      assertEquals(evaluate(ours, library), evaluate(result, {}), ours);
      if (PEERS[title]) assertEquals(evaluate(theirs, PEERS[title]), evaluate(result, {}), theirs);
    }
  });
}

Deno.test("docs/formats.md has a row for every codec, with its sample", () => {
  const rows = read("docs/formats.md").split("\n");
  for (const [name, codec] of library.codecs) {
    assert(
      rows.some((row) =>
        row.startsWith(`| \`${name}\``) && row.includes(`\`${codec.encode("Hi?>")}\``)
      ),
      name,
    );
  }
});
