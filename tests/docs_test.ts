// `deno test --doc` runs the manual's TypeScript. This runs its shell examples and its tables.
import { assert, assertEquals } from "@std/assert";
import * as hexagon from "@hexagon/base64";
import * as litert from "@litert/encodings";
import * as arrayBuffer from "base64-arraybuffer";
import * as jsBase64 from "js-base64";
import { Buffer } from "node:buffer";
import * as library from "../mod.ts";
import { cliLine, FILES, folderWith, shell } from "./support/cli.ts";
import { NO_SHELL } from "./support/system.ts";

const at = (path: string) => new URL(`../${path}`, import.meta.url);
const read = (path: string) => Deno.readTextFileSync(at(path)).replaceAll("\r\n", "\n");

const PAGES = [
  "README.md",
  ...[...Deno.readDirSync(at("docs"))].map(({ name }) => `docs/${name}`).sort(),
].filter((path) => path.endsWith(".md"));

const examplesOf = (page: string) =>
  [...read(page).matchAll(/^```console\n([^]*?)^```/gm)].map(([, block]) => block);

Deno.test("no shell example is passed over", () => {
  const commandsIn = (text: string) => text.match(/^[ >]*\$ .*/gm) ?? [];
  for (const page of PAGES) {
    assertEquals(examplesOf(page).flatMap(commandsIn), commandsIn(read(page)), page);
  }
  assert(PAGES.flatMap(examplesOf).length > 0);
});

for (const page of PAGES) {
  for (const block of examplesOf(page)) {
    Deno.test(`${page}: ${block.split("\n")[0]}`, { ignore: NO_SHELL }, async () => {
      using folder = folderWith();
      const lines = block.split(/(?<=\n)/);
      const commands = lines.filter((line) => line.startsWith("$ ")).map((line) => line.slice(2));
      const script = `exec 2>&1; basewise() { ${cliLine([], FILES)} "$@"; }\n${commands.join("")}`;
      const expected = lines.filter((line) => !line.startsWith("$ ")).join("");
      assertEquals((await shell(script, folder.path)).stdout.trimEnd(), expected.trimEnd());
    });
  }
}

// The other libraries of the page are not on npm, so only our side of their tables runs.
const PEERS: Record<string, object> = {
  "js-base64": jsBase64,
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
