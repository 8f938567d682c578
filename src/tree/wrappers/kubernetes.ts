// Kubernetes objects in JSON or YAML: which of their fields are encoded, and how a Secret is
// listed.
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

/** Shows a value as YAML would: plain where that is unambiguous, else quoted, or as `!!binary`. */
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

/** The `kind` of each Secret, ConfigMap or list of them in a document, keyed by its path. */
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

/**
 * The prefix for each Secret's keys in a listing, by the Secret's path: `name.`, or
 * `namespace.name.` if names repeat. A Secret that is the whole document has none.
 */
function prefixesOf(fields: readonly Field[], kinds: Kinds): Map<string, string> {
  const names = new Map<string, { name?: string; namespace?: string }>();
  for (const field of fields) {
    const { key, parent } = field;
    if (parent?.key !== "metadata" || key !== "name" && key !== "namespace") continue;
    const path = pathOf(parent.parent);
    if (path && kindOf(parent.parent, kinds) === "Secret") {
      names.set(path, { ...names.get(path), [key]: field.text.text });
    }
  }
  const areUnique = new Set([...names.values()].map(({ name }) => name)).size === names.size;
  return new Map(
    [...names].map((
      [path, { name = path, namespace = path }],
    ) => [path, areUnique ? `${name}.` : `${namespace}.${name}.`]),
  );
}

/** As in Kubernetes, `stringData` overrides `data`, and a null is an empty value. */
function secretsLayer(fields: readonly Field[], kinds: Kinds): Layer | undefined {
  const prefixes = prefixesOf(fields, kinds);
  const aliasIn = (section: string, { key, parent }: Field): string | undefined => {
    if (parent?.key !== section || kindOf(parent.parent, kinds) !== "Secret") return undefined;
    const path = pathOf(parent.parent);
    return `${prefixes.get(path) ?? (path && `${path}.`)}${key}`;
  };
  const overridden = new Set(fields.map((field) => aliasIn("stringData", field))).add(undefined);
  const children = fields.map((field): Field => {
    const { key, parent, text, encoded, isNull, fault, doubt } = field;
    const same = { key, parent, text, encoded, fault, doubt };
    const inData = aliasIn("data", field);
    const alias = overridden.has(inData) ? aliasIn("stringData", field) : inData;
    if (alias === undefined) return { ...same, onlyByName: true };
    return { ...same, alias, text: isNull ? new Excerpt("", text.origin) : text };
  });
  // Below the top level, a `kind: Secret` without data may be just a reference to a Secret.
  if (kinds.get("") !== "Secret" && children.every(({ onlyByName }) => onlyByName)) {
    return undefined;
  }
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
  const hasSecrets = [...kinds.values()].some((kind) => kind.startsWith("Secret"));
  return hasSecrets && secretsLayer(all(), kinds) || {
    select,
    get children() {
      return all();
    },
  };
}
