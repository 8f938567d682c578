// Finding the children that a name or path stands for.
import { nameOf, type Path } from "../../text/field.ts";
import type { Child, Layer } from "../../tree/wrappers/wrapper.ts";

/** A path with dots between its keys. */
export interface FieldPath {
  name: string;
  /** Whether the path starts at the root, as in jq. If not, it may be just the last keys. */
  rooted: boolean;
}

export interface Picked {
  matches: Child[];
  /** What is left of the path, to be looked up inside the match. */
  rest?: string;
}

// One key, as jq or kubectl spells it: `[0]`, `["a"]`, `['a']`, `."a"` or `.a`.
const STEP = /\.?\[(\d+)\]|\.?\["([^"]*)"\]|\.?\['([^']*)'\]|\."([^"]*)"|\.((?:\\\.|[^.[])+)/y;

/** `.items[0].data["tls.key"]` and `{.items[0].data.tls\.key}` are `items.0.data.tls.key`. */
function parseQueryPath(typed: string): FieldPath | undefined {
  const inner = (/^(?:jsonpath=)?\{(.*)\}$/.exec(typed)?.[1] ?? typed).replace(/^\$(?=[.[])/, "");
  const rooted = /^[.[]/.test(inner);
  const text = rooted ? inner : `.${inner}`;
  const keys: string[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length;) {
    const key = STEP.exec(text)?.slice(1).find((group) => group !== undefined);
    if (key === undefined) return undefined;
    keys.push(key.replace(/\\\./g, "."));
  }
  return { name: keys.join("."), rooted };
}

/**
 * Whether a dotted name spells all of a path, or only its end: for the path `data.key`, the name
 * `key` gives "end". It builds no string, as a document may have millions of paths.
 */
function matchOf(path: Path, name: string): "all" | "end" | undefined {
  let end = name.length;
  for (let node: Path | undefined = path; node; node = node.parent) {
    const key = `${node.key}`;
    // A key may have parts of its own, as `tls.key` and `//host/:_auth` have.
    if (key.length > end) {
      return ".:".includes(key[key.length - end - 1]) && key.endsWith(name.slice(0, end))
        ? "end"
        : undefined;
    }
    if (!name.endsWith(key, end)) return undefined;
    end -= key.length;
    if (!end) return node.parent ? "end" : "all";
    if (name[--end] !== ".") return undefined;
  }
}

/** The best matches: by alias, else by the whole path or the caption, else by its end. */
function matching(layer: Layer, { name, rooted }: FieldPath): Child[] {
  const children: Iterable<Child> =
    layer.select?.((key) => `.${name}`.endsWith(`.${key}`) || key.endsWith(name)) ??
      layer.children;
  const [byAlias, byPath, byEnd, lastResort]: Child[][] = [[], [], [], []];
  for (const child of children) {
    if (child.alias === name && !rooted) byAlias.push(child);
    const match = child.key === undefined ? undefined : matchOf(child as Path, name);
    if (match === "all" || child.caption === name && !rooted) byPath.push(child);
    else if (match && !rooted && !child.isHolder) {
      (child.onlyByName ? lastResort : byEnd).push(child);
    }
  }
  // The name means an object or a list, and not some namesake further down.
  if (byPath.length && byPath.every(({ isHolder }) => isHolder)) return [];
  return [byAlias, byPath, byEnd].find(({ length }) => length) ?? lastResort;
}

/**
 * The children that `field` names. It is tried literally before it is parsed as a path, since a key
 * may look like one: `.dockerconfigjson`. Failing both, the longest matching prefix is used.
 */
export function pick(layer: Layer, field: string): Picked | undefined {
  const typed = layer.ignoresCase ? field.toLowerCase() : field;
  const other = parseQueryPath(typed);
  const paths = [{ name: typed, rooted: false }, ...other && other.name !== typed ? [other] : []];
  for (const path of paths) {
    const matches = matching(layer, path);
    // The encoded ones are numbered first, as they are the ones that `find` lists.
    if (matches.length) {
      return { matches: matches.sort((one, other) => +other.encoded - +one.encoded) };
    }
  }
  // `name#2` is the second value of that name.
  const [, name, number] = /^(.+)#(\d+)$/.exec(field) ?? [];
  const numbered = name && pick(layer, name)?.matches[Number(number) - 1];
  if (numbered) return { matches: [numbered] };
  for (const { name, rooted } of paths) {
    for (let dot = name.lastIndexOf("."); dot > 0; dot = name.lastIndexOf(".", dot - 1)) {
      const matches = matching(layer, { name: name.slice(0, dot), rooted });
      if (matches.length) return { matches, rest: name.slice(dot + 1) };
    }
  }
}

export function labelOf(child: Child): string {
  return child.alias ?? nameOf(child as Path);
}

/** For each child, a name that picks it alone: its caption, if it has one. */
export function distinctLabels(children: readonly Child[]): string[] {
  const names = children.map((child) => child.caption ?? labelOf(child));
  // A child with a caption still answers to its other name, and so counts among those of that name.
  const counts = new Map<string, number>();
  const numbers = children.map((child, at) => {
    for (const name of new Set([names[at], labelOf(child)])) {
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
    return counts.get(names[at]);
  });
  return names.map((name, at) => counts.get(name)! > 1 ? `${name}#${numbers[at]}` : name);
}

/** Names, each with `#` and its number if there are several like it. */
export function numberedRepeats(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  const numbers = names.map((name) => counts.set(name, (counts.get(name) ?? 0) + 1).get(name));
  return names.map((name, at) => counts.get(name)! > 1 ? `${name}#${numbers[at]}` : name);
}
