// What git ignores in a folder: the rules of its .gitignore, and of those above it in a repository.
import type createIgnore from "ignore";
import { encodeUtf8, unitsToString } from "../engine/utf8.ts";
import { attempt } from "./failures.ts";
import type { Host } from "./host.ts";
import { peek } from "./source.ts";

// The JSR package has no declarations for it, and so no named types.
type Ignore = ReturnType<typeof createIgnore>;

/** One file's rules, and the way from its folder to the folder at hand. */
interface Scope {
  rules: Ignore;
  way: string;
}

/** Git matches bytes, so that `?` is no match for a character of several. */
function asBytes(name: string): string {
  return /[^ -~]/.test(name) ? unitsToString(encodeUtf8(name)) : name;
}

async function noRules(): Promise<Ignore> {
  const { default: ignore } = await import("ignore");
  // It would refuse a file that is named "...".
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

/** Rules that cannot be read ignore nothing, so more is searched and nothing is missed. */
async function scopesOf(host: Host, path: string): Promise<Scope[]> {
  const info = peek(host, path);
  if (info?.kind !== "file") return [];
  const bytes = new Uint8Array(info.size);
  const size = attempt(() => host.readStart(path, bytes));
  const text = unitsToString(bytes.subarray(0, size ?? 0)).replace(/^\xef\xbb\xbf/, "");
  return text ? [{ rules: (await noRules()).add(text), way: "" }] : [];
}

export class GitIgnore {
  /** The nearest come first, and have the last word. */
  constructor(private host: Host, private scopes: readonly Scope[] = []) {}

  /** The rules that reach a folder from above. There are none outside a repository. */
  static async above(host: Host, folder: string): Promise<GitIgnore> {
    const names = attempt(() => host.realPath(folder))?.split(host.windows ? "\\" : "/") ?? [];
    const pathOf = (depth: number): string => `${names.slice(0, depth + 1).join("/")}/`;
    const top = names.findLastIndex((_, depth) => peek(host, `${pathOf(depth)}.git`));
    let rules = new GitIgnore(host);
    for (let depth = top; top >= 0 && depth < names.length - 1; depth++) {
      rules = await (await rules.withOwn(pathOf(depth), depth === top)).below(names[depth + 1]);
    }
    return rules;
  }

  /** Adds the rules of the folder at hand. Those from above do not reach into another repository. */
  async withOwn(folder: string, isRepository: boolean): Promise<GitIgnore> {
    const { host } = this;
    const outer = isRepository ? await scopesOf(host, `${folder}.git/info/exclude`) : this.scopes;
    return new GitIgnore(host, [...await scopesOf(host, `${folder}.gitignore`), ...outer]);
  }

  /** A folder's name ends with a slash. */
  ignores(name: string): boolean {
    for (const { rules, way } of this.scopes) {
      const { ignored, unignored } = rules.test(way + asBytes(name));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The same rules, seen from a folder that is entered whatever they say of it. */
  async below(name: string): Promise<GitIgnore> {
    const scopes: Scope[] = [];
    for (const { rules, way: above } of this.scopes) {
      const way = `${above}${asBytes(name)}/`;
      // Without this exception, all in an ignored folder would count as ignored.
      const exception = { pattern: `!/${way.replace(/[\\*?[]/g, "\\$&")}` };
      scopes.push({
        way,
        rules: rules.ignores(way) ? (await noRules()).add([rules, exception]) : rules,
      });
    }
    return new GitIgnore(this.host, scopes);
  }
}
