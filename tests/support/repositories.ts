// Random git repositories, and which of their files git does not ignore.
import { fromUtf8 } from "./bytes.ts";
import type { Random } from "./random.ts";

const PLAIN_NAMES = [
  "a",
  "b",
  "lib",
  "a.log",
  "b.txt",
  ".env",
  "x y",
  "#h",
  "!n",
  "[a]",
  "Z",
  "果",
];
const ODD_NAMES = ["...", "t ", "s*", "q?", "b\\c", "n\nl", "r\r", "__proto__", "-", " l", "(a)+$"];
const NAMES = [...PLAIN_NAMES, ...PLAIN_NAMES, ...ODD_NAMES];
const GLOBS = [
  "*",
  "**",
  "**",
  "*.log",
  "?",
  "[ab]",
  "[!a]*",
  "a*",
  "*b*",
  ".*",
  "[[:upper:]]",
  "z",
];
const DEPTH = 3;

function git(folder: string, ...args: string[]) {
  // The user's own settings must not count.
  const settings = ["core.excludesFile=", "core.ignoreCase=false"].flatMap((each) => ["-c", each]);
  const { success, stdout, stderr } = new Deno.Command("git", {
    args: [...settings, ...args],
    cwd: folder,
  }).outputSync();
  if (!success) throw new Error(fromUtf8(stderr));
  return fromUtf8(stdout);
}

function rulesFrom(random: Random) {
  const part = () => {
    const name = random.pick(NAMES);
    return random.pick([random.pick(GLOBS), name.replace(/[\\*?[#! ]/g, "\\$&"), name]);
  };
  const rule = () =>
    random.pick(["", "", "!"]) + random.pick(["", "", "/"]) +
    Array.from({ length: random.pick([1, 1, 1, 2, 3]) }, part).join("/") +
    random.pick(["", "", "", "/", "/", "  "]);
  const end = random.pick(["\n", "\n", "\r\n"]);
  return random.pick(["", "", "\ufeff", `# a${end}`]) +
    Array.from({ length: 1 + random.below(6) }, rule).join(end) + random.pick(["", end]);
}

/** Fills a folder, and returns the folders in it, itself included. */
export function growTree(random: Random, folder: string, depth = 0): string[] {
  Deno.mkdirSync(folder, { recursive: true });
  const isRepository = !depth || !random.below(15);
  if (isRepository) {
    git(folder, "init", "-q", "--template=");
    Deno.mkdirSync(`${folder}/.git/info`);
    if (random.below(2)) Deno.writeTextFileSync(`${folder}/.git/info/exclude`, rulesFrom(random));
  }
  if (random.below(3)) Deno.writeTextFileSync(`${folder}/.gitignore`, rulesFrom(random));
  const names = new Set(Array.from({ length: 6 }, () => random.pick(NAMES)));
  return [
    folder,
    ...[...names].flatMap((name) => {
      const path = `${folder}/${name}`;
      if (depth < DEPTH && random.below(2)) return growTree(random, path, depth + 1);
      Deno.writeTextFileSync(path, "");
      return [];
    }),
  ];
}

/** Git names a repository inside another as a folder. Here its files are listed too. */
export function filesByGit(folder: string): string[] {
  return git(folder, "ls-files", "-zo", "--exclude-standard").split("\0").slice(0, -1).flatMap((
    name,
  ) => name.endsWith("/") ? filesByGit(`${folder}/${name.slice(0, -1)}`) : `${folder}/${name}`);
}
