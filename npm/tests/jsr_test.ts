// The JSR package as its users get it: staged, published to a registry on loopback, and run from it.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import denoConfig from "../../deno.json" with { type: "json" };
import { base64 } from "../../mod.ts";
import { otherRuntimes } from "../../scripts/tools.mjs";
import { COMMANDS } from "../../src/cli/flags.ts";
import { finish, folderWith, start } from "../../tests/support/cli.ts";
import { Terminal } from "../../tests/support/terminal.ts";
import { listAdapters, Registry } from "./registry.ts";
import { ROOT, succeed } from "./support.ts";

const { name: NAME, version: VERSION } = denoConfig;
const CLI = `jsr:${NAME}/cli`;

const FILES = {
  "secret.yaml": "kind: Secret\ndata:\n  password: cGx1bQ==\n  blob: AAECAwQFBgcICQoLDA0ODxAR\n",
  "style.css": "a{}",
  "logs/.gitignore": "old.log\n",
  "logs/old.log": "auth=a2VlcGVyOnF1aW5jZS1wbHVt\n",
  "logs/new.log": `config=${base64.encode(gzipSync("id: a packed value"))}\n`,
};

/** Every command, and between them every bundled package. */
const RUNS: [line: string, output: RegExp][] = [
  ["encode -i fig", /^Zmln\n$/],
  ["encode --data-url style.css", /^data:text\/css/],
  ["decode --charset shift_jis -i k/qWewo=", /^日本\n$/],
  ["decode --charset koi8-r -i xME=", /^да/],
  ["inspect -i MZXW6===", /base32/],
  ["find logs", /^logs.new.log:1:8 .*gzip.*a packed value\n$/],
  ["edit secret.yaml --field password --set quince", /^$/],
  ["show secret.yaml", /sha256[^]*password: quince\n/],
  ["completions bash", /complete /],
  ["list", /base32crockford/],
  ["help find", /--extract/],
];

async function runEveryCommand(program: string[], files = {}) {
  using folder = folderWith({ ...FILES, ...files });
  for (const [line, output] of RUNS) {
    assertMatch(await succeed([...program, ...line.split(" ")], folder.path), output);
  }
}

const USE = `${
  Object.keys(denoConfig.exports).map((path) => `import "PACKAGE${path.slice(1)}";`).join("\n")
}
  import { base64, extendString, tryDecode } from "PACKAGE";
  import { encodeBase32 } from "PACKAGE/base32";
  extendString();
  console.log(encodeBase32(tryDecode(base64, "Zm9v").bytes ?? ""), "toBase64URL" in String.prototype);`;

Deno.test("the runs cover every command", () => {
  const covered = new Set(RUNS.map(([line]) => line.split(" ")[0]));
  assertEquals([...covered].sort(), [...COMMANDS].sort());
});

Deno.test("the JSR package", async (test) => {
  await using registry = new Registry();
  const adapters = await listAdapters(registry);
  using work = folderWith({ "use.ts": USE.replaceAll("PACKAGE", `jsr:${NAME}`) });
  const staged = `${work.path}/staged`;
  // With an empty cache and npm's address at this registry, no npm package can be had.
  const environment = [
    "env",
    `JSR_URL=${registry.url}`,
    `NPM_CONFIG_REGISTRY=${registry.url}`,
    `DENO_DIR=${work.path}/cache`,
  ];
  const deno = [...environment, Deno.execPath()];
  const stage = ["node", `${ROOT}scripts/release.mjs`, "--stage", staged];
  await succeed(stage);
  await succeed([...deno, "publish", "--token", "none"], staged);
  const published = registry.pathOf(NAME, VERSION);
  const read = (path: string) => Deno.readTextFileSync(`${published}/${path}`);

  await test.step("staging refuses a folder that holds something", async () =>
    assertStringIncludes((await finish(start(stage))).stderr, "is not empty"));
  await test.step("it names no npm package, and has the licences of those it holds", () => {
    const paths = readdirSync(published, { recursive: true }) as string[];
    const code = paths.filter((path) => /\.(?:ts|js|json)$/.test(path));
    assertEquals(code.filter((path) => read(path).includes("npm:")), []);
    assertEquals(paths.filter((path) => /assembly|^src.web/.test(path)), []);
    for (const name of ["@exodus/bytes", "@noble/hashes", "ignore", "js-yaml", "mime", "pako"]) {
      assertMatch(read("vendor/LICENSES.txt"), new RegExp(`^${name} \\d.*\\n\\n.`, "m"));
    }
  });
  await test.step("its README is true there, and each link has its file", () => {
    assert(!/not been published|not run yet|<!--/.test(read("README.md")));
    for (const [, path] of read("README.md").matchAll(/\]\((?!https:)([^)#]+)/g)) read(path);
  });
  await test.step("the library loads nothing of the command's", async () => {
    const { modules } = JSON.parse(
      await succeed([...deno, "info", "--json", `jsr:${NAME}`], work.path),
    );
    const own = `${registry.url}${NAME}/${VERSION}/`;
    const paths = modules.map(({ specifier }: { specifier: string }) => specifier.replace(own, ""));
    assertEquals(paths.filter((path: string) => !path.startsWith("src/")), ["mod.ts"]);
  });
  await test.step("every export type-checks and runs, with no permission", async () =>
    assertEquals(
      await succeed([...deno, "run", "--check", "use.ts"], work.path),
      "MZXW6=== true\n",
    ));

  const program = [...deno, "run", "--allow-read", "--allow-write", CLI];
  await test.step("every command runs", () => runEveryCommand(program));
  await test.step("and below a package.json", () =>
    runEveryCommand(program, { "package.json": "{}" }));
  await test.step("the README's line installs it, and the UI starts", async () => {
    const line = /deno (install -g .*jsr:\S+cli)/.exec(read("README.md"))![1];
    const root = `DENO_INSTALL_ROOT=${work.path}`;
    await succeed(["env", root, ...deno, ...line.split(" ")], work.path);
    const path = `PATH=${Deno.execPath()}/..:${Deno.env.get("PATH")}`.replace(/[^/]*\/\.\./, "");
    const installed = [...environment, path, `${work.path}/bin/basewise`];
    await runEveryCommand(installed);
    await using terminal = new Terminal(installed.map((word) => `'${word}'`).join(" "));
    await terminal.answer("Decode", "\x03");
    assertEquals(await terminal.exitCode(), 130);
  });

  await test.step("what `deno pack` makes of it runs on Node and Bun", async () => {
    using app = folderWith({ "use.mjs": USE.replaceAll("PACKAGE", NAME) });
    const installed = `${app.path}/node_modules/${NAME}`;
    Deno.mkdirSync(installed, { recursive: true });
    await succeed([...deno, "pack", "--output", `${app.path}/package.tgz`], staged);
    await succeed(["tar", "-xzf", `${app.path}/package.tgz`, "--strip-components=1"], installed);
    Deno.mkdirSync(`${app.path}/node_modules/@jsr`);
    for (const { name, path, exports } of adapters) {
      const copy = `${app.path}/node_modules/@jsr/${name.slice(1).replace("/", "__")}`;
      await succeed(["cp", "-R", path, copy]);
      Deno.writeTextFileSync(`${copy}/package.json`, JSON.stringify({ type: "module", exports }));
    }
    // A program in a bin folder is reached through a link.
    Deno.symlinkSync(`${installed}/cli.js`, `${app.path}/linked.js`);
    const { bun, node } = otherRuntimes();
    for (const runtime of ["node", node, bun]) {
      assertEquals(await succeed([runtime, "use.mjs"], app.path), "MZXW6=== true\n");
      await runEveryCommand([runtime, `${app.path}/linked.js`]);
    }
  });
});
