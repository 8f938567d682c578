// A document with its text values decoded, for a person to edit, and the way back from their text.
import { base64 } from "../../codecs/base64/presets.ts";
import { Excerpt } from "../../text/excerpt.ts";
import { nameOf } from "../../text/field.ts";
import { printable } from "../../text/printable.ts";
import { orProblem, Problem } from "../../text/problem.ts";
import { originalBytesOf } from "../../text/raw_text.ts";
import { Value } from "../../tree/value.ts";
import { commentEdits, commentsIn, type Decoded, MIN_RECOGNISED } from "./comments.ts";
import { Document, type Slot } from "./document.ts";
import { type Edit, withEdits } from "./edits.ts";
import { matchSlots } from "./matching.ts";
import { Rewriter } from "./rewriter.ts";
import { contentAsText } from "./show.ts";

/** A value that is shown decoded. */
interface Opened {
  value: Value;
  /** Its slot in the document as it was. */
  slot: Slot;
  text: string;
  /** Set where its content is a document with values of its own, which are decoded too. */
  inner?: Draft;
}

const nameIn = ({ field }: Slot): string => printable(field.alias ?? nameOf(field));

/** A Secret's key holds text, but YAML reads a password such as `[a]` as a list. */
function checkStillText(opened: Iterable<Opened>, slots: readonly Slot[]): void {
  const keys = new Set(
    [...opened].flatMap(({ slot: { field } }) => field.isDeclared ? nameOf(field) : []),
  );
  const inside = slots.find(({ field: { parent } }) => parent && keys.has(nameOf(parent)));
  if (!inside) return;
  const name = printable(nameOf(inside.field.parent!));
  throw new Problem("character", inside.start, `${name} is no longer text; put it in quotes`);
}

export class Draft {
  readonly text: string;
  private rewriter: Rewriter;
  private shown: Document;
  /** By their slots in `shown`. */
  private opened = new Map<Slot, Opened>();

  constructor(private document: Document) {
    const rewriter = this.rewriter = new Rewriter(document.holder);
    const opened = document.values().flatMap((value): Opened | [] => {
      const slot = value.isEncoded && !rewriter.obstacleTo(value) && document.slotFilledBy(value);
      // A plain field is saved as typed, so it must be shown as it stands.
      const text = slot && !slot.field.isPlain ? contentAsText(value) : undefined;
      if (!slot || text === undefined) return [];
      const inner = Draft.inside(value);
      return { value, slot, inner, text: inner?.text ?? text };
    }) as Opened[];
    this.text = withEdits(
      document.text,
      opened.map(({ slot, text }) => ({ ...slot, text: document.tokenFor(slot, text) })),
    );
    this.shown = opened.length ? this.parse(this.text)! : document;
    const places = new Map(document.slots.map((slot, at) => [slot, at]));
    for (const one of opened) {
      const slot = this.shown.slots[places.get(one.slot)!];
      if (slot?.value !== one.text) {
        throw new Error(`${nameIn(one.slot)} cannot be shown in its place; edit it alone`);
      }
      this.opened.set(slot, one);
    }
  }

  private static inside(value: Value): Draft | undefined {
    const document = value.children().next().done ? undefined : Document.of(value);
    const draft = document instanceof Document ? new Draft(document) : undefined;
    return draft?.opened.size ? draft : undefined;
  }

  /**
   * The document for an edited draft: the user's text, with each value encoded again. Throws a
   * `Problem` at its index in `edited`. `warn` is told where a field's origin is not sure.
   */
  encoded(edited: string, warn: (warning: string) => void): string {
    if (edited === this.text) return this.document.text;
    const typed = this.parse(edited);
    const slots = typed?.slots ?? [];
    const matches = matchSlots(this.shown.slots, slots);
    const byText = new Map([...this.opened.values()].map((one) => [one.text, one]));
    const kept = new Set([...matches.values()].map(({ old }) => old));
    const gone = new Set([...this.opened].flatMap(([slot, one]) => kept.has(slot) ? [] : [one]));
    checkStillText(this.opened.values(), slots);
    const stillEncoded = new Set(
      this.shown.slots.filter((slot) => slot.field.isDeclared && !this.opened.has(slot))
        .map(({ value }) => value),
    );
    const edits = slots.flatMap((slot): Edit | [] => {
      const { field, value } = slot;
      const match = matches.get(slot);
      // Kubernetes says that the field is plain, as a key moved to `stringData` is.
      if (field.isPlain) return [];
      const isFresh = value !== match?.old.value && value.length >= MIN_RECOGNISED;
      const copied = isFresh ? byText.get(value) : undefined;
      // Outside a Secret's `data`, a key's text is more likely a label that says the same.
      const isNamesake = copied?.slot.field.isDeclared && !field.isDeclared && !gone.has(copied);
      const source = match ? this.opened.get(match.old) : isFresh && !isNamesake
        ? copied ??
          [...gone].find(({ text }) => text.length >= MIN_RECOGNISED && value.includes(text))
        : undefined;
      if (!field.isDeclared) {
        const name = nameIn(slot);
        if (source && (!match || match.isGuess)) {
          const relation = gone.has(source) || match ? "with a new name" : "repeated";
          warn(`${name} was taken for ${nameIn(source.slot)} ${relation}, and is encoded`);
        } else if (!source && copied) {
          warn(
            `${name} has the text of ${nameIn(copied.slot)}, and was saved as typed, not encoded`,
          );
        } else if (!source && !match && gone.size) {
          warn(`${name} is new, and was saved as typed, not encoded`);
        }
      }
      if (source) return { ...slot, text: this.tokenLike(source, typed!, slot, warn) };
      // A Secret's key that was shown encoded, such as a binary one, is still typed so.
      const wasEncoded = match?.old.field.isDeclared && !!match.old.value &&
        (!match.isGuess || value === match.old.value);
      const isNewKey = field.isDeclared && value && !stillEncoded.has(value) &&
        (!wasEncoded || value !== match!.old.value && !base64.isValid(value, { strict: true }));
      return isNewKey
        ? { ...slot, text: typed!.tokenFor(slot, base64.encode(originalBytesOf(value))) }
        : [];
    }) as Edit[];
    const text = withEdits(edited, [...edits, ...this.commentEdits(edited, slots)]);
    const reread = orProblem(() => this.parse(text)?.slots.length ?? 0);
    if (reread !== slots.length) {
      throw new Problem(
        "ambiguous",
        0,
        "with its values encoded again, the text would not read the same",
      );
    }
    return text;
  }

  /** Undefined for a text with nothing but comments. */
  private parse(text: string): Document | undefined {
    const { format, holder } = this.document;
    const document = Document.of(Value.of(new Excerpt(text), holder.request), [format]);
    if (document instanceof Problem) throw document;
    const stray = document ? -1 : text.search(/^[ \t]*[^\s#]/m);
    if (stray >= 0) {
      throw new Problem(
        "character",
        stray,
        `the text is no longer ${format.name === "variable" ? "NAME=value lines" : format.name}`,
      );
    }
    return document;
  }

  /** A slot's text, encoded and quoted as an opened value was. If it is that value's, as it stood. */
  private tokenLike(
    { value, slot: old, text, inner }: Opened,
    typed: Document,
    slot: Slot,
    warn: (warning: string) => void,
  ): string {
    const { document } = this;
    if (slot.field.fault) throw slot.field.fault();
    const content = slot.value === text || !inner
      ? slot.value
      : orProblem(() => inner.encoded(slot.value, warn));
    if (content instanceof Problem) {
      throw new Problem(
        content.kind,
        slot.field.text.origin(content.position),
        `in ${nameIn(slot)}, ${content.reason}`,
      );
    }
    const { symbols, edits } = slot.value === text
      ? { symbols: old.value.replace(/\s/g, ""), edits: [] }
      : this.rewriter.written(value, originalBytesOf(content));
    const token = withEdits(document.text, edits, old.start, old.end);
    // A block fits only at its own indent, and with nothing after it on its line.
    const stillFits = !token.includes("\n") ||
      symbols && typed.columnOf(slot) === document.columnOf(old) &&
        !slot.isFlow === !old.isFlow &&
        /^(?:[\r\n]|$)/.test(typed.text.slice(slot.end, slot.end + 1));
    const space = slot.start === slot.end && typed.text[slot.start - 1] === ":" ? " " : "";
    return space + (stillFits ? token : typed.tokenFor(slot, symbols));
  }

  /** The edits that keep decoded text out of the comments that the user has added. */
  private commentEdits(edited: string, slots: readonly Slot[]): Edit[] {
    const known = new Set([...commentsIn(this.text, this.shown.slots)].map(({ text }) => text));
    const added = [...commentsIn(edited, slots)].filter(({ text }) => !known.has(text));
    if (!added.length) return [];
    const values = [...this.opened].map(([{ start, end, keyStart }, { slot, text }]): Decoded => {
      const old = this.document.text.slice(slot.start, slot.end);
      return {
        name: nameIn(slot),
        text,
        entry: this.text.slice(keyStart ?? start, end),
        token: this.text.slice(start, end),
        encoded: old.includes("\n") ? slot.value.replace(/\s/g, "") : old,
      };
    });
    return commentEdits(added, values);
  }
}
