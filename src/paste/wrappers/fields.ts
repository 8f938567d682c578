// Picking among named values.
import { encodeUtf8 } from "../../engine/utf8.ts";
import type { Excerpt } from "../../formats/excerpt.ts";
import type { Field } from "../../formats/field.ts";
import { PEM_BEGIN } from "../../formats/pem.ts";
import { printable } from "../../formats/printable.ts";
import type { Context } from "../context.ts";
import { mayBeValue } from "../names.ts";

const MAX_LISTED = 30;
const MAX_SHOWN_NAME = 80;

function listed(fields: readonly Field[], { findings }: Context): string {
  const names = findings.names = [...new Set(fields.map(({ name }) => name))];
  const shown = names.filter((name) => !mayBeValue(name)).slice(0, MAX_LISTED)
    .map((name) => printable(name.slice(0, MAX_SHOWN_NAME)));
  if (!shown.length) return "only names that may be values themselves";
  const more = names.length - shown.length;
  return shown.join(", ") + (more ? ` and ${more} more` : "");
}

/** The fields with this path; or else with this name at the end of theirs. */
export function fieldsNamed(fields: readonly Field[], wanted: string): Field[] {
  const exact = fields.filter(({ name }) => name === wanted);
  return exact.length ? exact : fields.filter(({ name }) => name.endsWith(`.${wanted}`));
}

function readField(
  { value, plain }: Field,
  context: Context,
  changes: Partial<Context>,
): Uint8Array {
  if (!plain) return context.read(value, changes);
  context.findings.warnings.add("the value is not encoded, and is given as it stands");
  return encodeUtf8(value.text);
}

/** Decodes the value that `field` names, or the only one there is. */
export function readFields(
  source: Excerpt,
  fields: readonly Field[],
  context: Context,
  changes: Partial<Context> = {},
): Uint8Array {
  const { field: wanted } = context;
  if (wanted === undefined) {
    if (fields.length === 1 && !fields[0].value.text) {
      context.findings.warnings.add("the value is empty");
    }
    const withPem = fields.filter(({ value }) => value.text.includes(PEM_BEGIN));
    const only = fields.length === 1 ? fields[0] : withPem.length === 1 && withPem[0];
    if (only && !only.plain) return context.read(only.value, changes);
    if (!fields.length) source.fail("length", 0, "the text holds no value");
    source.fail(
      "ambiguous",
      0,
      `the text holds named values; pick one with --field: ${listed(fields, context)}`,
    );
  }
  const found = fieldsNamed(fields, wanted);
  if (!found.length) {
    // The only value may be a structure of its own.
    if (fields.length === 1 && /^\s*[{[]|[?&]/.test(fields[0].value.text)) {
      return context.read(fields[0].value, changes);
    }
    source.fail(
      "character",
      0,
      `--field names no value here; there are ${listed(fields, context)}`,
    );
  }
  const other = found.find(({ value }) => value.text !== found[0].value.text);
  if (other) {
    const advice = other.name === found[0].name
      ? "give the one that is meant alone"
      : `give its path: ${listed(found, context)}`;
    other.value.fail("ambiguous", 0, `--field names ${found.length} values; ${advice}`);
  }
  return readField(found[0], context, { ...changes, field: undefined });
}
