// The one value in a text that is to be changed.
import { base64 } from "../../codecs/base64/presets.ts";
import { NO_BYTES } from "../../engine/converter.ts";
import { type NamedValue, Problem } from "../../text/problem.ts";
import { distinctLabels, numberedRepeats, pick } from "../decode/field_path.ts";
import { numbered, valuesNamed } from "../decode/search.ts";
import type { Value } from "../../tree/value.ts";
import type { Child } from "../../tree/wrappers/wrapper.ts";
import { Document } from "./document.ts";
import { withEdits } from "./edits.ts";
import { checkChangeable, withChange } from "./rewriter.ts";

export interface Target {
  /** With every layer off. */
  content: Uint8Array;
  /** The whole text with this value changed. */
  changed(content: Uint8Array): string;
}

/** Throws a `Problem` that names the cause if the value cannot be changed. */
export function targetOf(value: Value): Target {
  // A token's obstacle is that of its parts.
  checkChangeable(value.isEncoded ? value : [...value.children()][0]);
  return { content: value.content.bytes, changed: (content) => withChange(value, content) };
}

function withChoices(reason: string, names: readonly string[]): Problem {
  const values = names.map((name): NamedValue => ({ name, read: () => NO_BYTES }));
  return Object.assign(new Problem("ambiguous", 0, reason), { values });
}

function onlyOf(
  values: readonly Value[],
  none: string,
  others: readonly Value[],
  field?: string,
): Value {
  if (values.length === 1) return values[0];
  const children = (values.length ? values : others).map(({ child }) => child);
  throw withChoices(
    values.length ? `${field ? "that names" : "the text holds"} ${values.length} values` : none,
    values.length && field ? numberedRepeats(values.map(() => field)) : distinctLabels(children),
  );
}

/** A field of a document, by any path that `decode` takes. Undefined if the document has no such field. */
function targetInDocument(document: Document, field: string): Target | undefined {
  const picked = pick(document.layer, field);
  if (!picked) return undefined;
  const { matches, rest } = picked;
  const slots = document.slots.filter(({ start }) =>
    matches.some((match: Child) => match.token?.start === start)
  );
  if (slots.length > 1) {
    throw withChoices(`that names ${slots.length} values`, distinctLabels(matches));
  }
  const [slot] = slots;
  if (!slot) return undefined;
  if (slot.field.isDeclared && !slot.field.text.text && rest === undefined) {
    const space = slot.start === slot.end ? " " : "";
    const changed = (content: Uint8Array): string =>
      content.length
        ? withEdits(document.text, [{
          ...slot,
          text: space + document.tokenFor(slot, base64.encode(content)),
        }])
        : document.text;
    return { content: NO_BYTES, changed };
  }
  const inside = numbered(
    document.values(`${slot.field.key}`).filter((value) => document.slotOf(value) === slot),
  );
  if (rest !== undefined) {
    return targetOf(onlyOf(valuesNamed(inside, rest), "no value has that name", inside, field));
  }
  if (!inside.length || slot.field.isPlain) {
    throw new Problem("character", slot.start, "this value is not encoded");
  }
  return targetOf(onlyOf(inside, "", inside));
}

/** The value that a name stands for or, with no name, the text's only value. */
export function targetIn(root: Value, field?: string): Target {
  const document = field === undefined ? undefined : Document.of(root);
  const target = document instanceof Document ? targetInDocument(document, field!) : undefined;
  if (target) return target;
  const values = numbered(
    document instanceof Document ? document.values(field) : [...root.children({ asked: field })],
  );
  if (field === undefined) {
    return targetOf(onlyOf(values, "the text holds no encoded value", values));
  }
  return targetOf(onlyOf(valuesNamed(values, field), "no value has that name", values, field));
}
