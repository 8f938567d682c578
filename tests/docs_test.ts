// `deno test --doc` runs the manual's TypeScript. This runs its shell examples and its tables.
import { assert, assertEquals } from "@std/assert";
import * as hexagon from "@hexagon/base64";
import * as litert from "@litert/encodings";
import * as arrayBuffer from "base64-arraybuffer";
import * as jsBase64 from "js-base64";
import { Buffer } from "node:buffer";
import * as library from "../mod.ts";
import { cliLine, FILES, folderWith, shell } from "./support/cli.ts";

const read = (path: string) => Deno.readTextFileSync(new URL(`../${path}`, import.meta.url));

for (const page of ["README.md", "docs/cli.md", "docs/pasted.md", "docs/find.md"]) {
  for (const [, block] of read(page).matchAll(/```console\n([^]*?)```/g)) {
    Deno.test(`${page}: ${block.split("\n")[0]}`, async () => {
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

for (const section of read("docs/migration.md").split("\n## ").slice(1)) {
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
