import { assertEquals } from "@std/assert";
import { fileURLToPath } from "node:url";
import npmConfig from "../../package.json" with { type: "json" };
import { finish, start } from "../../tests/support/cli.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const tool = (name: string) => `${ROOT}node_modules/.bin/${name}`;

/** The output of a command that must succeed. */
export async function succeed(words: string[], cwd = ROOT, stdin = "") {
  const { code, stdout, stderr } = await finish(start(words, cwd), stdin);
  assertEquals(code, 0, `${words.join(" ")}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Packs dist/ as it stands, and gives the tarball's path. */
export async function pack(folder: string) {
  // npm would build dist/ anew while other tests read it.
  const built = npmConfig.files.map((path) => path.replace("/", ""));
  await succeed(["cp", "-R", "package.json", "README.md", "LICENSE", ...built, folder]);
  await succeed(["npm", "pkg", "delete", "scripts.prepare"], folder);
  return `${folder}/${(await succeed(["npm", "pack", "--silent"], folder)).trim()}`;
}
