// The manual's examples, run as a reader would: those under one heading in order, in one folder.
//   ```console      lines that start with "$ " are commands, and the others their output
//   ```js, ```ts    a module; a comment after console.log is the line that it prints
//   ```text NAME    a file to save
import { assertEquals } from "@std/assert";
import { finish, folderWith, shell, start } from "./cli.ts";

export const at = (path: string) => new URL(`../../${path}`, import.meta.url);
export const read = (path: string) => Deno.readTextFileSync(at(path)).replaceAll("\r\n", "\n");

export const PAGES = [
  "README.md",
  ...[...Deno.readDirSync(at("docs"))].map(({ name }) => `docs/${name}`).sort(),
].filter((path) => path.endsWith(".md"));

export interface Example {
  kind: string;
  text: string;
}

/** The shell's words for the program, and the command that runs a module. */
interface Tools {
  basewise: string;
  javaScript: string[];
}

export function sectionsOf(page: string) {
  // A module's page is its comment.
  const text = page.endsWith(".ts") ? read(page).replace(/^ \* ?/gm, "") : read(page);
  return text.split(/^(?=## )/m).map((section) => ({
    name: `${page}: ${/^#* *(.*)/.exec(section)![1]}`,
    examples: [...section.matchAll(/^```(console|js|ts|text \S+)(?: ignore)?\n([^]*?)^```/gm)]
      .map(([, kind, text]): Example => ({ kind, text })),
  })).filter(({ examples }) => examples.length);
}

async function runCommands(text: string, folder: string, { basewise }: Tools) {
  const lines = text.split(/(?<=\n)/);
  const commands = lines.filter((line) => line.startsWith("$ ")).map((line) => line.slice(2));
  // It is a program on the PATH, so that git can run it too.
  using programs = folderWith({ basewise: `#!/bin/sh\nexec ${basewise} "$@"\n` });
  const script = `exec 2>&1; chmod +x '${programs.path}/basewise'; PATH='${programs.path}':$PATH
${commands.join("")}`;
  const expected = lines.filter((line) => !line.startsWith("$ ")).join("");
  assertEquals((await shell(script, folder)).stdout.trimEnd(), expected.trimEnd());
}

async function runModule(text: string, folder: string, { javaScript }: Tools) {
  Deno.writeTextFileSync(`${folder}/try.mjs`, text);
  const { stdout, stderr, code } = await finish(start([...javaScript, "try.mjs"], folder));
  const expected = [...text.matchAll(/console\.log\(.*; \/\/ (.*\n)/g)].map(([, line]) => line);
  assertEquals([code, stdout], [0, expected.join("")], stderr);
}

export async function follow(examples: Example[], folder: string, tools: Tools) {
  for (const { kind, text } of examples) {
    if (kind === "console") await runCommands(text, folder, tools);
    else if (kind === "js") await runModule(text, folder, tools);
    else Deno.writeTextFileSync(`${folder}/${kind.slice("text ".length)}`, text);
  }
}
