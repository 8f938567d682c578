// A text with each of its values decoded where it stands.
import { bytesToString } from "../../engine/charset.ts";
import { firstWhere } from "../../text/excerpt.ts";
import { printable } from "../../text/printable.ts";
import { Problem } from "../../text/problem.ts";
import { doubleQuoted } from "../../formats/scalars.ts";
import { hasBinaryControls } from "../../tree/content.ts";
import { prefixOf } from "../../tree/scanner/lines.ts";
import type { Value } from "../../tree/value.ts";
import { json, yaml } from "../../tree/wrappers/documents.ts";
import { Document, type Slot } from "./document.ts";
import { type Edit, type Shown, withEdits } from "./edits.ts";
import { secretEdits } from "./secret_view.ts";

export interface Showing {
  /** What stands for a value that is not text. `savesFiles` says that it is a file's path. */
  describe(value: Value): string;
  savesFiles?: boolean;
  /** Marks what was decoded, as a colour does. It may put characters around a line, but not in it. */
  paint?(text: string): string;
}

/** A value's content, if it is UTF-8 text. */
export function contentAsText({ content: { bytes } }: Value): string | undefined {
  return hasBinaryControls(bytes) ? undefined : bytesToString(bytes, "utf-8");
}

function shownOf(value: Value, showing: Showing): Shown[] {
  if (!value.isEncoded) return [...value.children()].flatMap((part) => shownOf(part, showing));
  const { range: [start, end], content, outer, child: { found, label, mediaType } } = value;
  if (content.limit || value.warning) return [];
  const isImage = showing.savesFiles && mediaType?.startsWith("image/");
  const text = isImage ? undefined : contentAsText(value);
  if (text === undefined) {
    // Inside a text, a certificate or a key is a part of that text as its user knows it.
    if (outer && (label !== undefined || found?.evidence === "form")) return [];
    const from = showing.savesFiles ? found?.urlStart ?? start : start;
    return [{ start: from, end, text: showing.describe(value), kind: "binary", value }];
  }
  const shown = value.innerText.text ? shownText(value, { ...showing, paint: undefined }) : text;
  const isExact = shown === text && !content.steps.length;
  return [{ start, end, text: shown, kind: isExact ? "exact" : "deeper", value }];
}

/**
 * Text under a Secret's `data` must not pass for base64, or it could be applied as other bytes. A
 * diff is not a Secret that can be applied.
 */
function unappliable({ text, kind, value: { child: { found } } }: Shown): string {
  return kind !== "binary" && found?.isSecretKey && !found.isInDiff() ? `<decoded: ${text}>` : text;
}

/** Keeps each value on its line, and inside the double quotes that it stands in. */
export class InlineWriter {
  /** Whether the line so far has opened a string, and how many backslashes its latest quote had. */
  private isInString = false;
  private backslashes = 0;

  constructor(private showing: Showing) {}

  /** Takes note of text that is passed on as it is. */
  pass(text: string): string {
    const lineStart = text.lastIndexOf("\n") + 1;
    if (lineStart) this.isInString = false;
    for (let at = text.indexOf('"', lineStart); at >= 0; at = text.indexOf('"', at + 1)) {
      for (this.backslashes = 0; text[at - this.backslashes - 1] === "\\";) this.backslashes++;
      if (this.backslashes % 2 === 0) [this.isInString, this.backslashes] = [!this.isInString, 0];
    }
    return text;
  }

  /** The text from `from` to the end of a value, which is shown in it. */
  through(text: string, from: number, value: Value): string {
    let output = "";
    for (const shown of shownOf(value, this.showing)) {
      output += this.pass(text.slice(from, shown.start)) + this.quoted(unappliable(shown));
      from = shown.end;
    }
    return output + this.pass(text.slice(from, value.range[1]));
  }

  private quoted(text: string): string {
    // Each level of JSON in a string doubles the backslashes before its quotes.
    for (let level = this.isInString ? this.backslashes + 1 : 0; level; level >>= 1) {
      text = doubleQuoted(text).slice(1, -1);
    }
    return this.showing.paint?.(printable(text)) ?? printable(text);
  }
}

export function shownInline(text: string, values: Iterable<Value>, showing: Showing): string {
  const writer = new InlineWriter(showing);
  let [output, from] = ["", 0];
  for (const value of values) {
    output += writer.through(text, from, value);
    from = value.range[1];
  }
  return output + text.slice(from);
}

/** A slot's text with the values in it shown. */
function slotText({ field: { text } }: Slot, shown: readonly Shown[]): string {
  const indexOf = (written: number): number =>
    firstWhere(text.text.length, (at) => text.origin(at) >= written);
  return withEdits(
    text.text,
    shown.map((one) => ({
      // White space in a YAML block has the origin of what follows it, so go by each character's end.
      start: firstWhere(text.text.length, (at) => text.origin(at + 1, true) > one.start),
      end: indexOf(one.end - 1) + 1,
      text: unappliable(one),
    })),
  );
}

/** Each value goes into its field's text, and that is quoted as the format needs. */
export function shownDocument(document: Document, showing: Showing): string {
  const { text } = document;
  const paint = (token: string): string =>
    showing.paint ? token.replace(/\S.*/g, showing.paint) : token;
  const [inSlots, keys, edits] = [new Map<Slot, Shown[]>(), new Map<Slot, Shown>(), [] as Edit[]];
  // Kubernetes stores `stringData` as it stands, so decoding there would change what is applied.
  const values = document.values()
    .filter((value) => document.slotOf(value)?.field.parent?.key !== "stringData");
  for (const shown of values.flatMap((value) => shownOf(value, showing))) {
    const [slot, isAll] = [document.slotOf(shown.value), !!document.slotFilledBy(shown.value)];
    if (isAll && slot!.field.isDeclared) keys.set(slot!, shown);
    else if (isAll && shown.start === shown.value.range[0]) {
      edits.push({ ...slot!, text: paint(document.tokenFor(slot!, shown.text)) });
    } else if (slot) (inSlots.get(slot) ?? inSlots.set(slot, []).get(slot)!).push(shown);
    // It is in a key or a comment, or goes through several strings. YAML may give it no quotes.
    else if (document.format === json || /(?:^|\s)#/.test(prefixOf(text, shown.start))) {
      edits.push({ ...shown, text: paint(doubleQuoted(shown.text).slice(1, -1)) });
    }
  }
  for (const [slot, shown] of inSlots) {
    const hasLines = text.slice(slot.start, slot.end).includes("\n");
    const content = slotText(slot, shown);
    edits.push({
      ...slot,
      text: paint(
        hasLines || !content.includes("\n")
          ? document.tokenFor(slot, content)
          : doubleQuoted(content),
      ),
    });
  }
  return withEdits(text, [...edits, ...secretEdits(document, keys, paint)]);
}

/** The text that a value holds, with the values in it shown. */
export function shownText(holder: Value, showing: Showing): string {
  const values = [...holder.children()];
  const document = values.length ? Document.of(holder, [json, yaml]) : undefined;
  return !document || document instanceof Problem
    ? shownInline(holder.innerText.text, values, showing)
    : shownDocument(document, showing);
}
