// Changes the values in one text, and no other byte of it.
import { areEqual } from "../../engine/equal.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { Problem } from "../../text/problem.ts";
import { isPlainInYaml } from "../../formats/scalars.ts";
import { aliasedRanges, looksLikeYaml } from "../../formats/yaml/text.ts";
import { outermostOf } from "../find/found.ts";
import { prefixOf } from "../../tree/scanner/lines.ts";
import { isSymbol, matchEnd } from "../../tree/scanner/symbols.ts";
import { Value } from "../../tree/value.ts";
import { type Edit, withEdits } from "./edits.ts";
import { writtenLike } from "./written_form.ts";

/** A value, and the content that it is to have under all its layers. */
export type Change = [value: Value, content: Uint8Array];

function refusal(value: Value, cause: string): Problem {
  return new Problem(
    "ambiguous",
    outermostOf(value).range[0],
    `the value cannot be changed: ${cause}`,
  );
}

export class Rewriter {
  private text: string;
  private isYaml: boolean;
  private aliased: [start: number, end: number][];

  /** `holder` is the user's text, or the value whose content the others stand in. */
  constructor(private holder: Value) {
    this.text = holder.innerText.text;
    this.isYaml = looksLikeYaml(this.text);
    this.aliased = this.isYaml ? aliasedRanges(this.text) : [];
  }

  /** Why one of its values must stay as it is, if it must. */
  obstacleTo(value: Value): string | undefined {
    const { child, content, warning, range: [start] } = value;
    if (!child.found) return "it is a part of a JWT, whose signature would no longer match";
    if (content.limit) return "it is over a limit, and was not read in full";
    if (warning) return `it may not be whole, as ${warning.reason}`;
    const isAliased = this.aliased.some(([from, to]) => start >= from && start < to);
    return isAliased ? "a YAML alias repeats it, so other values would change too" : undefined;
  }

  /** The edits that give a value new content, through each of its steps. */
  written(value: Value, content: Uint8Array): { symbols: string; edits: Edit[] } {
    const obstacle = this.obstacleTo(value);
    if (obstacle) throw refusal(value, obstacle);
    const bytes = value.content.steps.reduceRight((inner, step) => step.write(inner), content);
    const { symbols, edits, edits: [edit] } = writtenLike(value, bytes, this.text);
    // YAML would read `1234`, `true` or nothing at all as something other than a string.
    const isBare = this.isYaml && /(?:^[ -]*-|:) +$/.test(prefixOf(this.text, edit.start)) &&
      matchEnd(/[ \t]*(?:$|[\r\n#,}\]])/y, this.text, edit.end) >= 0;
    if (!isBare || isPlainInYaml(symbols)) return { symbols, edits };
    const quote = (at: number): Edit => ({ start: at, end: at, text: '"' });
    return { symbols, edits: [edit, quote(edit.start), quote(edit.end)] };
  }

  /** The text with changes made to its values, which come in order. It is read again to be sure. */
  changed(changes: readonly Change[]): string {
    const expected = new Map<number, { value: Value; symbols: string; end: number }>();
    let shift = 0;
    const edits = changes.filter(([value, content]) => !areEqual(content, value.content.bytes))
      .flatMap(
        ([value, content]) => {
          const { symbols, edits, edits: [{ start, text }] } = this.written(value, content);
          const at = start + shift + (edits[1]?.start === start ? 1 : 0);
          if (symbols) expected.set(at, { value, symbols, end: at + text.length });
          for (const edit of edits) shift += edit.text.length - (edit.end - edit.start);
          return edits;
        },
      );
    if (!edits.length) return this.text;
    const text = withEdits(this.text, edits);
    for (
      const read of Value.of(new Excerpt(text), this.holder.request).children({
        declaredAt: Array.from(expected.keys()),
      })
    ) {
      const [start, end] = read.range;
      const wanted = expected.get(start);
      if (read.child.found?.write) {
        if (end === wanted?.end && !read.child.found.warning) expected.delete(start);
        continue;
      }
      const symbols = wanted &&
        read.child.found?.lines().map((line) => line.text).join("").replace(/=[^]*/, "");
      // A path may go on after the value, in the same run of symbols.
      const endsRight = end === wanted?.end || isSymbol(text, wanted?.end ?? -1);
      if (endsRight && symbols?.startsWith(wanted!.symbols.replace(/=+$/, ""))) {
        expected.delete(start);
      }
    }
    for (const { value } of expected.values()) {
      throw refusal(
        value,
        "with the text beside it, the new value would not read back as it was written",
      );
    }
    return text;
  }
}

/** The user's text with one value changed, however deep it is. */
export function withChange(value: Value, content: Uint8Array): string {
  const holder = value.parent!;
  if (!value.child.found) throw refusal(value, new Rewriter(holder).obstacleTo(value)!);
  const text = new Rewriter(holder).changed([[value, content]]);
  return holder.parent ? withChange(holder, encodeUtf8(text)) : text;
}

/** Throws if a value, or one that it stands in, cannot be changed. */
export function checkChangeable(value: Value): void {
  const obstacle = new Rewriter(value.parent!).obstacleTo(value);
  if (obstacle) throw refusal(value, obstacle);
  if (value.outer) checkChangeable(value.outer);
}

/** The text that a value holds, with each value in it changed to what `replace` gives for it. */
export function withChanges(
  holder: Value,
  replace: (value: Value) => Uint8Array | undefined,
): string {
  const changes: Change[] = [];
  for (const child of holder.children()) {
    for (const value of child.isEncoded ? [child] : child.children()) {
      const content = replace(value);
      const inner = content ? undefined : withChanges(value, replace);
      if (content || inner !== value.innerText.text) {
        changes.push([value, content ?? encodeUtf8(inner!)]);
      }
    }
  }
  return changes.length ? new Rewriter(holder).changed(changes) : holder.innerText.text;
}
