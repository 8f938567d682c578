// What can be told of YAML without its parser.
import { indentOf, lineAt, linesOf, lineStartAt } from "../../text/lines.ts";

/**
 * Whether the first line that is not blank or a comment is `---`, a directive, `- item` or `key:`.
 */
export function looksLikeYaml(text: string): boolean {
  for (const line of linesOf(text)) {
    const start = line.text.trim().slice(0, 300);
    if (start && start[0] !== "#") {
      // The ranges beyond ASCII stand in for the letters of other scripts.
      return /^(?:---(?:\s|$)|%(?:YAML|TAG) |- |["']?[\w./$\xc0-\u1fff\u3040-\ud7ff-][\w./ \xc0-\u1fff\u3040-\ud7ff-]*["']?:(?:\s|$))/
        .test(start);
    }
  }
  return false;
}

/** The range of each node that an alias repeats: from its anchor, through the lines indented below. */
export function aliasedRanges(text: string): [start: number, end: number][] {
  const aliases = new Set(
    Array.from(text.matchAll(/[\s[{,]\*([^\s,[\]{}]+)/g)).map(([, name]) => name),
  );
  const anchors = aliases.size ? Array.from(text.matchAll(/[\s[{,]&([^\s,[\]{}]+)/g)) : [];
  return anchors.filter(([, name]) => aliases.has(name)).map(({ index }) => {
    const first = lineAt(text, lineStartAt(text, index! + 1));
    // After `key: &name`, a list's items may stand as far left as the key.
    const indent = /^[ -]*&/.test(first.text) ? indentOf(first) : first.text.search(/[^ -]/);
    const opensList = /: +&\S+\s*$/.test(first.text);
    for (const line of linesOf(text, first.next)) {
      const isInside = indentOf(line) > indent || /^\s*(?:#|$)/.test(line.text) ||
        opensList && line.text.startsWith("- ", indent);
      if (!isInside) return [index!, line.start];
    }
    return [index!, text.length];
  });
}
