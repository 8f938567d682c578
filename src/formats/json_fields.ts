import { closingIndex, undoBackslashes } from "./escapes.ts";
import type { Excerpt } from "./excerpt.ts";
import { type Field, MAX_NESTING, type Path } from "./field.ts";

/** The value of a JSON text, or undefined if it is none. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}

interface Level {
  path?: Path;
  /** The next index of an array; the current key of an object, or undefined while it is awaited. */
  key: number | string | undefined;
}

/**
 * The values of a JSON object or array. The host's parser judges the text; this walk adds what
 * that loses: positions, and keys that stand twice.
 */
export function jsonFields(source: Excerpt): Field[] | undefined {
  const { text } = source;
  if (!/^[{[]/.test(text) || parseJson(text) === undefined) return undefined;
  const fields: Field[] = [];
  const levels: Level[] = [];
  const token = /[{}[\]",]|[^\s{}[\]",:]+/g;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const level = levels[levels.length - 1];
    const path = (): Path => level && { parent: level.path, key: level.key! };
    const [found] = match;
    if (found === "{" || found === "[") {
      if (levels.length === MAX_NESTING) {
        source.fail("character", match.index, "the JSON nests too deeply");
      }
      levels.push({ path: path(), key: found === "[" ? 0 : undefined });
    } else if (found === "}" || found === "]") levels.pop();
    else if (found === ",") level.key = typeof level.key === "number" ? level.key + 1 : undefined;
    else if (found === '"') {
      const end = closingIndex(text, '"', match.index + 1);
      token.lastIndex = end + 1;
      if (level.key === undefined) level.key = JSON.parse(text.slice(match.index, end + 1));
      else {
        fields.push({
          ...path(),
          text: undoBackslashes(source.slice(match.index + 1, end)),
          encoded: true,
        });
      }
    } else {
      fields.push({ ...path(), text: source.slice(match.index, token.lastIndex), encoded: false });
    }
  }
  return fields;
}
