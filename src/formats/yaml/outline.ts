// The keys of YAML or JSON that stands in other text, or is only a fragment, so that no parser would
// take it. Indents and brackets alone show what holds each key.
import { ADDED, REMOVED } from "../diff/diff.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { type Field, MAX_NESTING, type Path } from "../../text/field.ts";
import { type Line, linesOf } from "../../text/lines.ts";

interface Holder {
  path: Path;
  /** The indent of the line that opened it. */
  indent: number;
  kind: "key" | "item" | "bracket";
}

// A bracket, or a word. If the word is a key, the second group goes up to its value's first symbol.
const TOKEN = /[{}[\]]|([\w./+-]+)(["']?[ \t]*:(?![^\s"'{[])[ \t]*["']?)?/g;
// Any anchor, tag and header of a block scalar, and then the start of a value.
const SCALAR = /((?:[&!]\S+ +)*(?:[|>][-+]?\s+)?)([^\s"',}]*)/y;

class Outline {
  readonly fields: Field[] = [];
  private holders: Holder[] = [];
  private unnamed = 0;
  /** The document, and its keys so far. One that comes again starts another document. */
  private root: Path = { key: 0 };
  private rootKeys = new Set<string>();

  constructor(private source: Excerpt) {}

  readLine(line: Line): void {
    const { holders } = this;
    const text = line.text[0] === ADDED || line.text[0] === REMOVED
      ? ` ${line.text.slice(1)}`
      : line.text;
    const [lead, spaces, dash] = /^([ \t]*)(- +)?/.exec(text)!;
    if (lead.length === text.length || text[lead.length] === "#") return;
    if (!/[}\]]/.test(text[lead.length])) this.leaveHolders(spaces.length, !!dash);
    if (!holders.length && !/^\S+ ?:|^-(?!--)/.test(text.trimStart())) this.startDocument();
    if (dash) this.enter("item", spaces.length);
    let key: string | undefined;
    for (const { 0: token, 1: word, 2: colon, index } of text.matchAll(TOKEN)) {
      if (token === "{" || token === "[") this.enter("bracket", lead.length, key);
      else if (!word) this.leaveBracket();
      key = colon && word;
      if (key) this.addField(key, line.start + index! + token.length);
    }
    if (key && /:\s*$/.test(text)) this.enter("key", lead.length, key);
  }

  private get parent(): Path {
    return this.holders[this.holders.length - 1]?.path ?? this.root;
  }

  private startDocument(): void {
    this.root = { key: ++this.unnamed };
    this.rootKeys.clear();
  }

  private enter(kind: Holder["kind"], indent: number, key?: string): void {
    if (this.holders.length === MAX_NESTING) this.holders.length = 0;
    this.holders.push({ kind, indent, path: { parent: this.parent, key: key ?? ++this.unnamed } });
  }

  /** A list's items may stand as far left as its key. */
  private leaveHolders(indent: number, isItem: boolean): void {
    const isLeft = (holder: Holder): boolean =>
      holder.indent > indent || holder.indent === indent && !(isItem && holder.kind === "key");
    const first = this.holders.findIndex(isLeft);
    if (first >= 0) this.holders.length = first;
  }

  private leaveBracket(): void {
    const last = this.holders.map(({ kind }) => kind).lastIndexOf("bracket");
    if (last >= 0) this.holders.length = last;
  }

  private addField(key: string, at: number): void {
    if (!this.holders.length && this.rootKeys.has(key)) this.startDocument();
    if (!this.holders.length) this.rootKeys.add(key);
    SCALAR.lastIndex = at;
    const [all, header, value] = SCALAR.exec(this.source.text)!;
    const text = this.source.slice(at + header.length, at + all.length);
    this.fields.push({ parent: this.parent, key, text, encoded: true, isNull: value === "null" });
  }
}

/** Each field's text is only the first word of its value. */
export function outlineFields(source: Excerpt): Field[] {
  const outline = new Outline(source);
  for (const line of linesOf(source.text)) outline.readLine(line);
  return outline.fields;
}
