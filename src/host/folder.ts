// The files under a folder, in the same order every time. No symbolic link is followed.
import { attempt, IoFailure } from "./failures.ts";
import { GitIgnore } from "./git_ignore.ts";
import type { Host } from "./host.ts";
import { directoryOf } from "./links.ts";

export interface Walking {
  /** Also give .git, and what .gitignore names. */
  unrestricted?: boolean;
  /** Paths that this run writes to. They are left out, so that it does not read its own output. */
  outputs: readonly string[];
}

/** Each file's path, or the failure to list a folder, after which the rest still come. */
export async function* filesUnder(
  host: Host,
  root: string,
  { unrestricted, outputs }: Walking,
): AsyncGenerator<string | IoFailure> {
  const separator = host.windows ? "\\" : "/";
  const asFolder = (path: string): string =>
    directoryOf(host, path) === path ? path : path + separator;
  const realPath = (path: string): string | undefined =>
    host.may("read", path) ? attempt(() => host.realPath(path)) : undefined;
  const realRoot = asFolder(realPath(root) ?? root);
  const leftOut = outputs.map(realPath).filter((path) => path?.startsWith(realRoot))
    .map((path) => asFolder(root) + path!.slice(realRoot.length));

  // What is still to come, the next one last. A folder has the rules that reach it from above.
  const pending: { path: string; rules?: GitIgnore }[] = [
    { path: root, rules: unrestricted ? new GitIgnore(host) : await GitIgnore.above(host, root) },
  ];
  for (let next; (next = pending.pop());) {
    if (!next.rules) {
      yield next.path;
      continue;
    }
    let entries;
    try {
      entries = host.list(next.path).sort((one, other) => one.name < other.name ? 1 : -1);
    } catch (cause) {
      yield new IoFailure("read", next.path, cause);
      continue;
    }
    const folder = asFolder(next.path);
    const names = entries.map(({ name }) => name);
    const rules = !unrestricted && (names.includes(".git") || names.includes(".gitignore"))
      ? await next.rules.withOwn(folder, names.includes(".git"))
      : next.rules;
    for (const { name, isFile, isDirectory } of entries) {
      const path = folder + name;
      const isIgnored = name === ".git" && !unrestricted ||
        rules.ignores(isFile ? name : `${name}/`);
      if (isIgnored || leftOut.includes(path)) continue;
      if (isFile) pending.push({ path });
      else if (isDirectory) pending.push({ path, rules: await rules.below(name) });
    }
  }
}
