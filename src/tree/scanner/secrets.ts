// The values of Kubernetes Secrets, in YAML or JSON that may stand in any other text.
import { lineStartAt } from "../../formats/lines.ts";

/** How far a Secret's `kind` may stand from one of its values. */
export const SECRET_REACH = 0x8000;

interface Entry {
  name: string;
  /** Where its value starts. */
  start: number;
}

const KIND = /\bkind"?: ?["']?Secret["']?(?![\w-])/g;
const ENTRY = /["']?([\w.-]+)["']?: *(?:[|>][-+]?\s+|["'])?(?=[\w+/])/g;

/**
 * The range of the `data` field beside the `kind` at `at`, in YAML or indented JSON. The object's
 * extent is found by indentation.
 */
function dataByIndent(text: string, at: number): [number, number] | undefined {
  const lineStart = lineStartAt(text, at);
  const lead = text.slice(lineStart, at).replace(/"$/, "");
  if (!/^[ -]*$/.test(lead)) return undefined;
  const indent = lead.length;
  const isInside = (line: string): boolean =>
    !line.trim() || line.search(/[^ ]/) >= indent && !line.startsWith("---");
  let start = lineStart;
  while (start && !text.slice(start, start + indent).includes("-")) {
    const above = lineStartAt(text, start - 1);
    const line = text.slice(above, start - 1);
    if (!isInside(line) && line.slice(0, indent).trim() + line[indent - 1] !== "- ") break;
    start = above;
  }
  const end = new RegExp(indent ? `\\n(?! {${indent}}|\\s*\\n)|$` : "\\n---|$", "g");
  end.lastIndex = at;
  const mapping = text.slice(start, end.exec(text)!.index);
  const data = new RegExp(`^[ -]{${indent}}"?data"?:(.*(?:\\r?\\n {${indent + 1}}.*)*)`, "m").exec(
    mapping,
  );
  const dataEnd = data && start + data.index + data[0].length;
  return data ? [dataEnd! - data[1].length, dataEnd!] : undefined;
}

/** As `dataByIndent`, for JSON on one line. The object's extent is found by counting braces. */
function dataByBraces(text: string, at: number): [number, number] | undefined {
  for (const step of [-1, 1]) {
    for (let index = at, depth = 0; depth >= 0 && text[index] !== undefined; index += step) {
      if (text[index] === "{") depth += step;
      else if (text[index] === "}") depth -= step;
      else if (!depth && text.startsWith('"data":', index)) {
        return [index + 7, text.indexOf("}", index)];
      }
    }
  }
}

export function secretValues(text: string, from: number, to: number): Entry[] {
  const base = Math.max(0, from - SECRET_REACH);
  const range = text.slice(base, to + SECRET_REACH);
  const values: Entry[] = [];
  const kinds = [...range.matchAll(KIND)].map(({ index }) => index!);
  kinds.forEach((at, number) => {
    // Stopping at the neighbouring `kind`s keeps the time linear when there are many Secrets.
    const start = Math.max(kinds[number - 1] ?? 0, at - SECRET_REACH);
    const near = range.slice(start, Math.min(kinds[number + 1] ?? Infinity, at + SECRET_REACH));
    const [dataStart, dataEnd] = dataByIndent(near, at - start) ?? dataByBraces(near, at - start) ??
      [0, 0];
    for (const { 0: entry, 1: name, index } of near.slice(dataStart, dataEnd).matchAll(ENTRY)) {
      const valueStart = base + start + dataStart + index! + entry.length;
      if (!text.startsWith("null", valueStart)) values.push({ start: valueStart, name });
    }
  });
  return values;
}
