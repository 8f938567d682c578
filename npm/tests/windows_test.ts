// The packed package on Node for Windows, under Wine. Deno for Windows does not start there.
import { assert, assertEquals } from "@std/assert";
import * as source from "../../mod.ts";
import { windowsNode } from "../../scripts/tools.mjs";
import { fromHex, toHex } from "../../tests/support/bytes.ts";
import { CASES } from "../../tests/support/cases.ts";
import { checkCase, stdinOf } from "../../tests/support/check_case.ts";
import { finish, folderWith, lacks, start } from "../../tests/support/cli.ts";
import { sample } from "./hosts/sample.js";
import { pack, ROOT, succeed } from "./support.ts";

const NO_WINE = lacks("wine", "wineserver") || Deno.build.arch !== "x86_64";

/** A Windows of its own, which ends with the test. */
function wineIn(folder: ReturnType<typeof folderWith>) {
  const environment = [
    "env",
    `WINEPREFIX=${folder.path}/wine`,
    "WINEDEBUG=-all",
    // Wine would offer to download .NET and a browser, and add to the user's menus.
    "WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=d",
  ];
  /** Node for Windows cannot use a Unix pipe. The code is unset if Wine's own server has crashed. */
  const runOnce = async (words: string[]) => {
    Deno.writeTextFileSync(`${folder.path}/stderr`, "");
    const line = ["sh", "-c", 'wine "$@" </dev/null >stdout 2>stderr', "-", ...words];
    const child = start([...environment, ...line], folder.path);
    const hasCrashed = () => folder.read("stderr").includes("wineserver crashed");
    // After that crash, the program would never end.
    const watch = setInterval(() => hasCrashed() && child.kill("SIGKILL"), 1000);
    const { code } = await finish(child).finally(() => clearInterval(watch));
    return hasCrashed() ? undefined : code;
  };
  return {
    /** Gives the output of a program that must succeed. Only a crash of Wine gets a second try. */
    async run(...words: string[]) {
      const code = await runOnce(words) ?? await runOnce(words);
      assertEquals(
        code,
        0,
        `${words.join(" ")}
${folder.read("stderr")}`,
      );
      return folder.read("stdout");
    },
    async [Symbol.asyncDispose]() {
      for (const flag of ["-k", "-w"]) await finish(start([...environment, "wineserver", flag]));
    },
  };
}

// Starting Node under Wine is slow, so it gets one case in three.
const SOME_CASES = CASES.filter((_, index) => index % 3 === 0);
const SAMPLE = Deno.readTextFileSync(`${ROOT}npm/tests/hosts/sample.js`).replace("export ", "");

Deno.test("the packed package on Windows", { ignore: NO_WINE }, async (test) => {
  using staging = folderWith();
  using folder = folderWith({
    "package.json": "{}",
    "import.mjs": `import * as library from "basewise"; ${SAMPLE} console.log(sample(library));`,
    "require.cjs": `${SAMPLE} console.log(sample(require("basewise")));`,
    "on_windows.mjs": Deno.readFileSync(`${ROOT}npm/tests/hosts/on_windows.mjs`),
    "runs.json": JSON.stringify(
      SOME_CASES.map((each) => ({ args: each.args, stdinHex: toHex(stdinOf(each)) })),
    ),
  });
  await succeed(["npm", "install", await pack(staging.path)], folder.path);
  const node = windowsNode();
  await using wine = wineIn(folder);
  // Node refuses to start on Wine's default, Windows 7.
  await wine.run("winecfg", "-v", "win10");

  for (const file of ["import.mjs", "require.cjs"]) {
    await test.step(`the library, in ${file}`, async () => {
      assertEquals(await wine.run(node, file), `${sample(source)}\n`);
    });
  }

  const { platform, checks, runs } = JSON.parse(
    await wine.run(node, "on_windows.mjs", "runs.json"),
  );
  assertEquals([platform, checks.length > 0], ["win32", true]);
  for (const { name, failure } of checks) await test.step(name, () => assert(!failure, failure));
  for (const [index, each] of SOME_CASES.entries()) {
    const { code, stdoutHex, stderr } = runs[index];
    await test.step(each.name, () => checkCase(each, { code, bytes: fromHex(stdoutHex), stderr }));
  }
});
