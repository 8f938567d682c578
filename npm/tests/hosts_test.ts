// The packed package, on the hosts and compilers where js-base64 works.
import { assert, assertEquals } from "@std/assert";
import * as source from "../../mod.ts";
import { hostPackages } from "../../scripts/tools.mjs";
import { folderWith } from "../../tests/support/cli.ts";
import { sample } from "./hosts/sample.js";
import { pack, ROOT, succeed, tool } from "./support.ts";

const HOSTS = hostPackages();
const expected = sample(source);
const SAMPLE = Deno.readTextFileSync(`${ROOT}npm/tests/hosts/sample.js`);
const IMPORTS = 'import * as library from "basewise"; import { sample } from "./sample.js";';

const workerd = (flags: string) =>
  `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (services = [(name = "main", worker = (
    modules = [(name = "worker", esModule = embed "worker.out.js")], ${flags}))]);`;

const FILES = {
  "package.json": "{}",
  "sample.js": SAMPLE,
  "bare.js": `${IMPORTS} globalThis.result = sample(library);`,
  "lacking.js":
    `${IMPORTS} globalThis.result = [() => new library.EncodeStream(library.hex), () => library.dataUrlToBlob("data:,")]
    .map((work) => { try { work(); } catch (error) { return error.message; } }).join();`,
  "worker.js":
    `${IMPORTS} export default { test() { console.log("result " + sample(library)); } };`,
  "plain.capnp": workerd('compatibilityDate = "2024-01-01"'),
  "compat.capnp": workerd(
    'compatibilityDate = "2024-09-23", compatibilityFlags = ["nodejs_compat"]',
  ),
  "recent.capnp": workerd(
    'compatibilityDate = "2026-01-01", compatibilityFlags = ["nodejs_compat"]',
  ),
  "a.test.js": `${SAMPLE.replace("export ", "")}
    test("the sample", () => expect(sample(require("basewise"))).toBe(${JSON.stringify(expected)}));
    test("spyOn", () => {
      jest.spyOn(require("basewise"), "encode").mockReturnValue("mocked");
      expect(require("basewise").encode("a")).toBe("mocked");
    });`,
  "default.ts":
    'import library from "basewise"; import { Base64 } from "basewise"; console.log(library.encode("fig"), Base64.encode("fig"));',
  "typed.ts":
    `import { base64, decodePasted, toUint8Array } from "basewise"; import "basewise/global";
    import { hex, type Codec } from "basewise/hex"; import { encode } from "basewise/js-base64";
    export const codecs: Codec[] = [base64, hex]; export const text: string = encode("fig");
    export const blob: Blob = new Blob([base64.decode("Zmln"), toUint8Array("Zmln"), decodePasted("Zmln").bytes, "Zmln".toUint8Array()]);
    // @ts-expect-error: the types must not have decayed to any.
    export const wrong: string = base64.decode("Zmln");`,
  "no_dom.ts": 'import { encode } from "basewise"; export const text: string = encode("fig");',
};

Deno.test("the packed package", async (test) => {
  using staging = folderWith();
  using folder = folderWith(FILES);
  const run = (...words: string[]) => succeed(words, folder.path);
  await run("npm", "install", await pack(staging.path));
  for (const [name, format] of [["bare", "iife"], ["lacking", "iife"], ["worker", "esm"]]) {
    await run(
      tool("esbuild"),
      `${name}.js`,
      "--bundle",
      `--format=${format}`,
      `--outfile=${name}.out.js`,
    );
  }
  const inEngine = async (engine: string, name: string) =>
    (await run("node", `${ROOT}npm/tests/hosts/in_engine.mjs`, engine, `${name}.out.js`)).trim();

  for (const engine of ["vm", "quickjs"]) {
    await test.step(`with no host: ${engine}`, async () =>
      assertEquals(await inEngine(engine, "bare"), expected));
  }
  await test.step("an export that needs a host type says so", async () =>
    assertEquals(
      await inEngine("vm", "lacking"),
      "EncodeStream needs TransformStream, which this host lacks,dataUrlToBlob needs Blob, which this host lacks",
    ));
  await test.step("Node 22.7", async () => {
    const code = `${SAMPLE.replace("export ", "")}; console.log(sample(require("basewise")))`;
    assertEquals((await run(`${HOSTS}/.bin/node`, "-e", code)).trim(), expected);
  });
  for (const config of ["plain", "compat", "recent"]) {
    await test.step(`workerd: ${config}`, async () => {
      const output = await run(
        "bash",
        "-c",
        `"$0" test ${config}.capnp 2>&1`,
        `${HOSTS}/.bin/workerd`,
      );
      assert(output.includes(`result ${expected}`), output);
    });
  }
  for (const environment of ["jsdom", "node"]) {
    await test.step(`Jest 29 with ${environment}`, async () => {
      await run(
        `${HOSTS}/.bin/jest`,
        "--no-cache",
        `--env=${HOSTS}/jest-environment-${environment}`,
      );
    });
  }
  for (const compiler of ["typescript-4.9", "typescript-5.6", "typescript"]) {
    await test.step(`${compiler}, with no skipLibCheck`, async () => {
      const tsc = (...words: string[]) =>
        run(
          "node",
          `${HOSTS}/${compiler}/bin/tsc`,
          "--strict",
          "--moduleResolution",
          "node",
          ...words,
        );
      await tsc("--module", "commonjs", "--esModuleInterop", "typed.ts", "default.ts");
      assertEquals(await run("node", "default.js"), "Zmln Zmln\n");
      await tsc("--noEmit", "--lib", "es2020", "no_dom.ts");
    });
  }
});
