// A Kubernetes Secret, as a listing of its names and decoded values.
import { base64 } from "../../codecs/base64/presets.ts";
import { bytesToString } from "../../engine/charset.ts";
import { checkDecodedSize } from "../../engine/limits.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import type { Excerpt } from "../../formats/excerpt.ts";
import type { Field } from "../../formats/field.ts";
import { printable } from "../../formats/printable.ts";
import { type Context, MAX_HELD } from "../context.ts";
import { fieldsNamed, readFields } from "./fields.ts";

export function isSecret(text: string): boolean {
  return /^[ \t]*kind: ["']?Secret["']?\r?$/m.test(text);
}

/** As in YAML: plain where that is unmistakable, else quoted, or tagged as binary. */
function showValue(bytes: Uint8Array): string {
  const text = bytesToString(bytes, "utf-8");
  if (text === undefined) return `!!binary ${base64.encode(bytes)}`;
  const plain = text !== "" && text === text.trim() && printable(text) === text &&
    !/^["'!|>]/.test(text);
  return plain ? text : printable(JSON.stringify(text));
}

function isKind(fields: readonly Field[], kind: string): boolean {
  return fields.some(({ name, value }) => name === "kind" && value.text === kind);
}

/** The Secret's own values, if the fields are those of one. */
function entriesOf(fields: readonly Field[]): Field[] | undefined {
  if (!isKind(fields, "Secret")) return undefined;
  const entries = new Map<string, Field>();
  // As in Kubernetes, stringData overrides data.
  for (const section of ["data.", "stringData."]) {
    for (const { name, value } of fields.filter(({ name }) => name.startsWith(section))) {
      const key = name.slice(section.length);
      entries.set(key, { name: key, value, plain: section !== "data." });
    }
  }
  return [...entries.values()];
}

/** Reads the values of a JSON or YAML document. */
export function readDocument(
  source: Excerpt,
  fields: readonly Field[],
  context: Context,
): Uint8Array {
  const { field, findings } = context;
  const entries = entriesOf(fields);
  if (!entries) {
    const plain = isKind(fields, "ConfigMap") ? /^data\./ : /(?:^|\.)stringData\./;
    return readFields(
      source,
      fields.map((field) => plain.test(field.name) ? { ...field, plain: true } : field),
      context,
    );
  }
  if (field !== undefined) {
    const name = entries.some(({ name }) => name === field)
      ? field
      : field.replace(/^(?:data|stringData)\./, "");
    const elsewhere = !fieldsNamed(entries, name).length &&
      fields.some((other) => other.name === field);
    return elsewhere
      ? readFields(source, fields, context)
      : readFields(source, entries, { ...context, field: name });
  }
  if (!entries.length) source.fail("length", 0, "the Secret has no data");
  findings.steps.add("Kubernetes Secret");
  let size = 0;
  const parts = entries.map(({ name, value, plain }) => {
    // Aliases can repeat a value without end.
    checkDecodedSize(size += value.text.length, MAX_HELD);
    return {
      name,
      bytes: plain ? encodeUtf8(value.text) : value.parse((text) => context.codec.decode(text)),
    };
  });
  findings.parts = parts;
  findings.names = parts.map(({ name }) => name);
  const showName = (name: string): string =>
    /^[\w.-]+$/.test(name) ? name : printable(JSON.stringify(name));
  return encodeUtf8(
    parts.map(({ name, bytes }) => `${showName(name)}: ${showValue(bytes)}\n`).join(""),
  );
}
