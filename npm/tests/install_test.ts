import { assertEquals } from "@std/assert";
import { folderWith } from "../../tests/support/cli.ts";
import { Terminal } from "../../tests/support/terminal.ts";
import { pack, ROOT, succeed, tool } from "./support.ts";

const USE =
  `console.log(base64.encode("fig"), "fig".toBase64URI(), Uint8Array.fromBase64("+w==").toBase64(true));`;
const TYPED_USE = `import { base64, EncodeStream } from "basewise"; import "basewise/global";
  export const blob: Blob = new Blob([base64.decode("Zmln")]);
  export const digest = crypto.subtle.digest("SHA-256", base64.decode("Zmln"));
  export const stream = blob.stream().pipeThrough(new EncodeStream(base64));
  export const standard: Blob = new Blob([Uint8Array.fromBase64("Zmln", { alphabet: "base64" }), Uint8Array.fromHex("00").toHex()]);
  const bytes = "Zmln".toUint8Array();
  export const texts: string[] = [bytes.toBase64(), bytes.toBase64(true), bytes.toBase64({ omitPadding: true })];`;

Deno.test("publint and attw find nothing", async () => {
  using folder = folderWith();
  const tarball = await pack(folder.path);
  await succeed([tool("publint"), "--strict", tarball]);
  await succeed([tool("attw"), tarball]);
});

for (const origin of ["npm pack", "git"]) {
  Deno.test(`installed from ${origin}, the package works`, async (test) => {
    using staging = folderWith();
    using folder = folderWith({
      "package.json": "{}",
      "fig": "fig",
      "use.mjs": `import { base64 } from "basewise"; import "basewise/global"; ${USE}`,
      "use.cjs": `const { base64 } = require("basewise"); require("basewise/global"); ${USE}`,
      "typed.mts": TYPED_USE,
      "typed.cts": TYPED_USE,
    });
    await succeed([
      "npm",
      "install",
      origin === "git" ? `git+file://${ROOT}` : await pack(staging.path),
    ], folder.path);
    const bin = `${folder.path}/node_modules/.bin/basewise`;

    await test.step("import and require", async () => {
      for (const file of ["use.mjs", "use.cjs"]) {
        assertEquals(await succeed(["node", file], folder.path), "Zmln Zmln -w\n");
      }
    });
    await test.step("its types, with and without the standard methods", async () => {
      for (const lib of ["es2022,dom", "esnext,dom"]) {
        await succeed([
          tool("tsc"),
          "--noEmit",
          "--strict",
          "--module",
          "nodenext",
          "--lib",
          lib,
          "typed.mts",
          "typed.cts",
        ], folder.path);
      }
    });
    await test.step("the program encodes a file and opens the UI", async () => {
      assertEquals(await succeed([bin, "fig"], folder.path), "Zmln\n");
      await using terminal = new Terminal(bin);
      await terminal.answer("Encode or decode?", "\r");
      await terminal.answer("Which variant?", "\x03");
      assertEquals(await terminal.exitCode(), 130);
    });
    if (origin === "git") return;
    await test.step("the program passes the command line's whole suite on Node", async () => {
      await succeed([
        "env",
        `BASEWISE_BIN=${bin}`,
        "node",
        "scripts/deno.mjs",
        "test",
        "tests/cli/",
        "tests/host/",
        "tests/job/",
        "tests/tui/",
      ]);
    });
  });
}
