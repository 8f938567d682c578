// `deno test --doc` runs the examples in JSDoc. This checks that none is missing.
import { assert, assertEquals } from "@std/assert";
import * as library from "../mod.ts";

interface Declaration {
  /** The name in its own file, which a re-export may change. */
  name: string;
  /** The source text above it. */
  above: string;
}

const at = (path: string) => new URL(`../${path}`, import.meta.url);

const DECLARATION = /^export (?:async )?(?:function\*?|class|const) (\w+)/gm;
const RE_EXPORT = /^export (?:\*|\{([^}]*)\}) from "(.+)";/gm;

/** A module's exported values, by the names that it exports them under. */
function exportsOf(module: URL): Map<string, Declaration> {
  const source = Deno.readTextFileSync(module);
  const found = new Map<string, Declaration>();
  for (const { 1: name, index } of source.matchAll(DECLARATION)) {
    // Of several overloads, the first has the example.
    if (!found.has(name)) found.set(name, { name, above: source.slice(0, index) });
  }
  for (const [, list, path] of source.matchAll(RE_EXPORT)) {
    const available = exportsOf(new URL(path, module));
    for (const item of list?.split(",") ?? available.keys()) {
      const [name, alias = name] = item.trim().split(" as ");
      const declaration = available.get(name);
      if (declaration) found.set(alias, declaration);
    }
  }
  return found;
}

/** Whether the JSDoc directly above a declaration has an example that runs and uses it. */
function hasExample({ name, above }: Declaration): boolean {
  if (!above.trimEnd().endsWith("*/")) return false;
  const comment = above.slice(above.lastIndexOf("/**"));
  const code = /@example\b[^`]*```ts\r?\n([^]*?)```/.exec(comment)?.[1] ?? "";
  return new RegExp(`\\b${name}\\b`).test(code.replace(/import .*/g, ""));
}

Deno.test("every exported function, class and codec has an example", () => {
  const declarations = exportsOf(at("mod.ts"));
  assertEquals([...declarations.keys()].sort(), Object.keys(library));
  const lacking = [...declarations].filter(([, declaration]) => !hasExample(declaration));
  assertEquals(lacking.map(([name]) => name), []);
});

const INTERFACES: [name: string, path: string, instance: object][] = [
  ["Codec", "src/engine/types.ts", library.base64],
  ["Bech32", "src/codecs/bech32/bech32.ts", library.bech32],
];

for (const [type, path, instance] of INTERFACES) {
  Deno.test(`every method of ${type} has an example`, () => {
    const source = Deno.readTextFileSync(at(path));
    const body = new RegExp(`^export interface ${type} \\{[^]*?^\\}`, "m").exec(source)?.[0] ?? "";
    const methods = Object.entries(instance).filter(([, value]) => typeof value === "function");
    assert(methods.length > 0);
    const lacking = methods.map(([name]) => name).filter((name) => {
      const index = body.indexOf(`\n  ${name}(`);
      return index < 0 || !hasExample({ name, above: body.slice(0, index) });
    });
    assertEquals(lacking, []);
  });
}
