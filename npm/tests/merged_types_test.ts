import { folderWith } from "../../tests/support/cli.ts";
import { ROOT, succeed, tool } from "./support.ts";

const guide = await Deno.readTextFile(`${ROOT}docs/api.md`);
const example = /```ts ignore\n([^`]*declare global[^`]*)```/.exec(guide)![1];

for (const lib of [["es2022", "dom"], ["esnext", "dom"]]) {
  Deno.test(`the guide's lines for merging the types compile and run, with lib ${lib}`, async () => {
    using folder = folderWith({
      "use.mts": example.replace("@basewise/codec", `${ROOT}mod.ts`),
      "deno.json": JSON.stringify({ compilerOptions: { lib } }),
    });
    await succeed([Deno.execPath(), "run", "--check", "use.mts"], folder.path);
    const flags = "--noEmit --strict --allowImportingTsExtensions --module nodenext --lib";
    await succeed([tool("tsc"), ...flags.split(" "), `${lib}`, "use.mts"], folder.path);
  });
}
