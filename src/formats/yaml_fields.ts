import { Excerpt } from "./excerpt.ts";
import { type Field, MAX_NESTING, type Path } from "./field.ts";
import { linesOf, lineStartAt } from "./lines.ts";

/** Gives each document with every scalar as a string, or undefined if the text is not YAML. */
export type YamlParser = (text: string) => unknown[] | undefined;

// Aliases can repeat a small text without end.
const MAX_NODES = 200_000;

export function looksLikeYaml(text: string): boolean {
  for (const line of linesOf(text)) {
    const start = line.text.trim().slice(0, 300);
    if (start && start[0] !== "#") {
      return /^(?:---$|- |["']?[\w./-][\w./ -]*["']?:(?:\s|$))/.test(start);
    }
  }
  return false;
}

export function yamlFields(source: Excerpt, parse: YamlParser): Field[] | undefined {
  const documents = parse(source.text)?.filter(Boolean);
  if (!documents?.length || documents.some((root) => typeof root !== "object")) return undefined;
  const fields: Field[] = [];
  let nodes = 0;
  const visit = (node: unknown, path: Path | undefined, depth: number): void => {
    if (++nodes > MAX_NODES || depth > MAX_NESTING) {
      source.fail("character", 0, `the YAML has over ${MAX_NODES} values, or nests too deeply`);
    }
    if (node && typeof node === "object") {
      for (const [name, child] of Object.entries(node)) {
        visit(child, { parent: path, key: name }, depth + 1);
      }
      return;
    }
    const text = `${node ?? ""}`;
    // The parser keeps no positions: exact where the value stands in the text as it is.
    const origin = (index: number): number => {
      const lineStart = lineStartAt(text, index);
      const found = source.text.indexOf(text.slice(lineStart, index + 1));
      return source.origin(found < 0 ? 0 : found + index - lineStart);
    };
    fields.push({ ...path!, text: new Excerpt(text, origin), encoded: true });
  };
  visit(documents.length > 1 ? documents : documents[0], undefined, 0);
  return fields;
}
