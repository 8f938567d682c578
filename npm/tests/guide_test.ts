// The manual, followed with the packed package: its modules on each runtime, and under strict types.
import { assertEquals } from "@std/assert";
import { otherRuntimes } from "../../scripts/tools.mjs";
import { folderWith } from "../../tests/support/cli.ts";
import { type Example, follow, PAGES, read, sectionsOf } from "../../tests/support/examples.ts";
import { pack, ROOT, succeed, tool } from "./support.ts";

const isModule = ({ kind }: Example) => kind === "js" || kind === "ts";

const SECTIONS = [...PAGES, "mod.ts"].flatMap(sectionsOf)
  .filter(({ name, examples }) => /^(?:README|docs.guide)/.test(name) || examples.some(isModule))
  .map(({ name, examples }) => ({
    name,
    examples: examples.map(({ kind, text }) => ({
      kind,
      text: text.replace(/"(?:jsr:)?@basewise\/codec/g, '"basewise')
        .replace('"@std/assert"', JSON.stringify(`${ROOT}npm/std_assert.ts`)),
    })),
  }));

/** Node 20 reads no TypeScript. The module's packages stay imports, for the runtime to resolve. */
async function toJavaScript(example: Example) {
  if (example.kind !== "ts") return example;
  const flags = "--loader=ts --bundle --packages=external --format=esm --platform=node".split(" ");
  const code = await succeed([tool("esbuild"), ...flags], ROOT, example.text);
  const printed = example.text.match(/console\.log\(.*; \/\/ .*\n/g) ?? [];
  return { kind: "js", text: code + printed.map((line) => `// ${line}`).join("") };
}

Deno.test("the manual, with the packed package", async (test) => {
  using staging = folderWith();
  const tarball = await pack(staging.path);
  using app = folderWith({ "package.json": "{}" });
  await succeed(["npm", "install", tarball], app.path);
  for (const name of ["zod", "@types", "undici-types"]) {
    await succeed(["cp", "-R", `${ROOT}node_modules/${name}`, "node_modules"], app.path);
  }
  const basewise = `${app.path}/node_modules/.bin/basewise`;
  const { bun, node } = otherRuntimes();
  const runtimes = [["node"], [node], [bun], [Deno.execPath(), "run", "--allow-all"]];

  for (const { name, examples } of SECTIONS) {
    await test.step(name, async () => {
      const plain = await Promise.all(examples.map(toJavaScript));
      for (const javaScript of examples.some(isModule) ? runtimes : runtimes.slice(0, 1)) {
        await follow(plain, Deno.makeTempDirSync({ dir: app.path }), { basewise, javaScript });
      }
    });
  }

  await test.step("each module type-checks, with tsc and with Deno", async () => {
    const flags = "--noEmit --strict --allowImportingTsExtensions --module nodenext --types node";
    const modules = SECTIONS.flatMap(({ examples }) => examples.filter(isModule));
    const paths = modules.map((_, index) => `example${index}.mts`);
    modules.forEach(({ text }, index) =>
      Deno.writeTextFileSync(`${app.path}/${paths[index]}`, text)
    );
    // One module's `declare global` must not help another.
    const declaring = paths.filter((_, index) => modules[index].text.includes("declare global"));
    const others = paths.filter((path) => !declaring.includes(path));
    for (const group of [others, ...declaring.map((path) => [path])]) {
      await succeed([tool("tsc"), ...flags.split(" "), ...group], app.path);
      await succeed([Deno.execPath(), "check", ...group], app.path);
    }
  });

  await test.step("its alias replaces js-base64 inside another package", async () => {
    using dependent = folderWith({
      "package.json": JSON.stringify({
        name: "dependent",
        version: "1.0.0",
        dependencies: { "js-base64": "^3.7.0" },
      }),
      "index.js": 'module.exports = require("js-base64");',
    });
    const packed = (await succeed(["npm", "pack", "--silent"], dependent.path)).trim();
    const alias = /```json\n([^`]*"overrides"[^`]*)```/.exec(read("docs/guide.md"))![1];
    using user = folderWith({ "package.json": alias.replace(/npm:[^"]*/, `file:${tarball}`) });
    await succeed(["npm", "install", `${dependent.path}/${packed}`], user.path);
    const use = `const { Base64 } = require("dependent");
      try { Base64.decode("Zm*v"); } catch ({ name }) { console.log(Base64.encode("fig"), name); }`;
    assertEquals(await succeed(["node", "-e", use], user.path), "Zmln DecodeError\n");
  });
});
