import { assert, assertEquals } from "@std/assert";
import { denoHost } from "../../src/host/deno_host.ts";
import { filesUnder } from "../../src/host/folder.ts";
import { folderWith, lacks } from "../support/cli.ts";
import { Random } from "../support/random.ts";
import { filesByGit, growTree } from "../support/repositories.ts";
import { LINUX } from "../support/system.ts";

const REPOSITORIES = 15;

async function filesOf(folder: string) {
  const paths = await Array.fromAsync(filesUnder(denoHost, folder, { outputs: [] }));
  return paths.map((path) => `${path}`.slice(folder.length + 1));
}

// Other systems fold the case of names, or refuse some.
Deno.test("a folder has the files that git lists", { ignore: !LINUX || lacks("git") }, async () => {
  let compared = 0;
  for (let seed = 1; seed <= REPOSITORIES; seed++) {
    using root = folderWith();
    const random = new Random(seed);
    for (const start of [root.path, random.pick(growTree(random, root.path))]) {
      const expected = filesByGit(start).map((path) => path.slice(start.length + 1));
      // Git lists nothing in a folder that is ignored itself.
      if (!expected.length && start !== root.path) continue;
      assertEquals((await filesOf(start)).sort(), expected.sort(), `seed ${seed}`);
      compared += expected.length;
    }
  }
  assert(compared > 10 * REPOSITORIES);
});

Deno.test("a folder that is named is entered though it is ignored, with the other rules", async () => {
  using root = folderWith({
    ".git/HEAD": "",
    ".gitignore": "build/\n*.log\n",
    "build/a.log": "",
    "build/a.txt": "",
  });
  assertEquals(await filesOf(root.path), [".gitignore"]);
  assertEquals(await filesOf(`${root.path}/build`), ["a.txt"]);
});

Deno.test("outside a repository, only the rules in and below the folder count", async () => {
  using root = folderWith({
    ".gitignore": "a\n",
    "in/.gitignore": "\ufeffb\r\n?\r\n!a\r\n",
    "in/a": "",
    "in/b": "",
    "in/果": "",
    "other/a": "",
  });
  assertEquals(await filesOf(`${root.path}/in`), [".gitignore", "a", "果"]);
  assertEquals(await filesOf(`${root.path}/other`), ["a"]);
});
