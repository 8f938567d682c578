// What Kubernetes objects say of their own values, and a Secret as a listing.
import { base64 } from "../../codecs/base64/presets.ts";
import { bytesToString } from "../../engine/charset.ts";
import { lazily } from "../../engine/lazily.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { Excerpt } from "../../formats/excerpt.ts";
import { type Field, nameOf, type Path, type Selector } from "../../formats/field.ts";
import { printable } from "../../formats/printable.ts";
import type { NamedValue } from "../../formats/problem.ts";
import type { Layer } from "../layer.ts";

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

function writeListing(values: readonly NamedValue[]): Uint8Array {
  const showName = (name: string): string =>
    /^[\w.-]+$/.test(name) ? name : printable(JSON.stringify(name));
  return encodeUtf8(
    values.map(({ name, read }) => `${showName(name)}: ${showValue(read())}\n`).join(""),
  );
}

/** The Secrets and ConfigMaps of a document, by their paths. */
type Kinds = Map<string, string>;

function pathOf(holder: Path | undefined): string {
  return holder ? nameOf(holder) : "";
}

function kindsOf(kindFields: Iterable<Field>): Kinds {
  const kinds: Kinds = new Map();
  for (const { parent, text: { text: kind } } of kindFields) {
    if (/^(?:Secret|ConfigMap)(?:List)?$/.test(kind)) kinds.set(pathOf(parent), kind);
  }
  return kinds;
}

/** The items of a list from the API have no `kind` of their own. */
function kindOf(object: Path | undefined, kinds: Kinds): string | undefined {
  const list = object?.parent?.key === "items"
    ? kinds.get(pathOf(object.parent.parent))
    : undefined;
  return kinds.get(pathOf(object)) ?? (list?.endsWith("List") ? list.slice(0, -4) : undefined);
}

function isPlainText({ key, parent }: Field, kinds: Kinds): boolean {
  if (parent?.key === "stringData") return true;
  if (!kinds.size) return false;
  if (parent?.key === "data") return kindOf(parent.parent, kinds) === "ConfigMap";
  if (parent?.key === "metadata") return !!kindOf(parent.parent, kinds);
  return (key === "kind" || key === "type" || key === "apiVersion") && kinds.has(pathOf(parent));
}

/** As in Kubernetes, `stringData` overrides `data`, and a null is an empty value. */
function secretLayer(fields: readonly Field[]): Layer {
  const isIn = (section: string) => ({ parent }: Field) =>
    parent?.key === section && !parent.parent;
  const data = fields.filter(isIn("data"));
  const stringData = fields.filter(isIn("stringData"));
  const overridden = new Set(stringData.map(({ key }) => key));
  const entries = new Set([...data.filter(({ key }) => !overridden.has(key)), ...stringData]);
  const children = fields.map((field): Field => {
    const { key, parent, text, encoded, isNull, fault, doubt } = field;
    const same = { key, parent, text, encoded, fault, doubt };
    if (!entries.has(field)) return { ...same, aside: true };
    return { ...same, alias: `${key}`, text: isNull ? new Excerpt("", text.origin) : text };
  });
  return { children, listing: { step: "Kubernetes Secret", write: writeListing } };
}

/** The layer of a JSON or YAML document. */
export function documentLayer(fieldsWith: Selector): Layer {
  const kinds = kindsOf(fieldsWith((key) => key === "kind"));
  const select: Selector = function* (test) {
    for (const field of fieldsWith(test)) {
      if (isPlainText(field, kinds)) field.encoded = false;
      yield field;
    }
  };
  const all = lazily(() => [...select(() => true)]);
  if (kinds.get("") === "Secret") return secretLayer(all());
  return {
    select,
    get children() {
      return all();
    },
  };
}
