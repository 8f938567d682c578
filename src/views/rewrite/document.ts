// A JSON, YAML or env file, as the places where its values are written.
import { firstWhere } from "../../text/excerpt.ts";
import type { Field, Token } from "../../text/field.ts";
import { lineAt, lineStartAt } from "../../text/lines.ts";
import { orProblem, Problem } from "../../text/problem.ts";
import { doubleQuoted, envValue, isPlainInYaml, yamlBlock } from "../../formats/scalars.ts";
import type { Value } from "../../tree/value.ts";
import { json, yaml } from "../../tree/wrappers/documents.ts";
import { variables } from "../../tree/wrappers/variables.ts";
import type { Layer, Wrapper } from "../../tree/wrappers/wrapper.ts";

/** A field, and where it is written. */
export interface Slot extends Token {
  field: Field;
}

export const FORMATS: readonly Wrapper[] = [json, variables, yaml];

export class Document {
  readonly text: string;
  /** In order. A field that an alias repeats has one slot. */
  readonly slots: Slot[];

  private constructor(readonly holder: Value, readonly format: Wrapper, readonly layer: Layer) {
    this.text = holder.innerText.text;
    const slots = (layer.children as Field[]).flatMap((field) =>
      field.token ? { ...field.token, field } : []
    );
    this.slots = slots.sort((one, other) => one.start - other.start)
      .filter((slot, at) => slot.start !== slots[at - 1]?.start);
  }

  /** The document in a text or in a value's content. Gives the problem of a damaged one. */
  static of(holder: Value, formats = FORMATS): Document | Problem | undefined {
    const { innerText, request } = holder;
    for (const format of formats) {
      const layer = orProblem(() => format.open(innerText.trim(), request, innerText));
      if (layer instanceof Problem) return layer;
      // A bare value that ends in "=" reads as a variable with nothing in it.
      const isBare = format === variables &&
        layer?.children.every(({ text }) => /^=*$/.test(text.text));
      if (layer && !(isBare && formats.length > 1)) return new Document(holder, format, layer);
    }
  }

  /** The values that the scanner finds. A Secret's keys count, however far they are from its `kind`. */
  values(asked?: string): Value[] {
    const declared = this.slots.filter(({ field }) => field.isDeclared && field.text.text);
    return [
      ...this.holder.children({
        asked,
        declaredAt: declared.map(({ field }) => field.text.range[0]),
      }),
    ];
  }

  /** The slot that all of a value stands in. */
  slotOf({ range: [start, end] }: Value): Slot | undefined {
    const slot =
      this.slots[firstWhere(this.slots.length, (at) => this.slots[at].start > start) - 1];
    return slot && end <= slot.end ? slot : undefined;
  }

  /** The slot that holds a value and nothing else. */
  slotFilledBy(value: Value): Slot | undefined {
    const slot = this.slotOf(value);
    return slot && `${slot.field.text.trim().range}` === `${value.range}` ? slot : undefined;
  }

  /** How far in a slot's key stands, or else its line. */
  columnOf({ start, keyStart }: Token): number {
    const lineStart = lineStartAt(this.text, keyStart ?? start);
    return keyStart === undefined
      ? this.text.slice(lineStart, start).search(/[^ -]|$/)
      : keyStart - lineStart;
  }

  get lineEnd(): string {
    return /^[^\n]{0,4096}\r\n/.test(this.text) ? "\r\n" : "\n";
  }

  /** What to write in a slot so that it reads as a text. It is indented to suit `home`. */
  tokenFor(slot: Slot, text: string, home: Token = slot): string {
    if (this.format !== yaml) return this.format === json ? doubleQuoted(text) : envValue(text);
    if (isPlainInYaml(text, slot.isFlow)) return text;
    if (slot.isFlow || !text.includes("\n")) return doubleQuoted(text);
    // A block would take in a comment after it, or one below that is indented.
    const rest = lineAt(this.text, slot.end);
    const below = /(?:\r?\n)*( *)(#|\r?\n|$)?/y;
    below.lastIndex = rest.next;
    const [, indent, isNoKey] = below.exec(this.text)!;
    const isFree = !rest.text && rest.next > rest.start && !(indent && isNoKey !== undefined);
    const lineStart = this.lineEnd + " ".repeat(this.columnOf(home) + 2);
    return isFree && yamlBlock(text, lineStart) || doubleQuoted(text);
  }
}
