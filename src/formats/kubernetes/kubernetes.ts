// Kubernetes objects in JSON or YAML: which of their fields are encoded, and which are not.
import { Excerpt } from "../../text/excerpt.ts";
import { type Field, nameOf, type Path } from "../../text/field.ts";

/** A text with a Secret has one of these words. */
export const SECRET_WORDS: readonly string[] = ["Secret", "SecretList"];
/** The `kind` of a Secret, or of a list of them, in YAML or JSON. */
export const SECRET_KIND = /\bkind["']?\s*:\s*["']?Secret(?:List)?(?![\w-])/;

/** The `kind` of each Secret, ConfigMap or list of them in a document, keyed by its path. */
export type Kinds = Map<string, string>;

function pathOf(holder: Path | undefined): string {
  return holder ? nameOf(holder) : "";
}

export function kindsOf(kindFields: Iterable<Field>): Kinds {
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

export function isPlainText({ key, parent }: Field, kinds: Kinds): boolean {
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
  const areUnique = new Set(Array.from(names.values()).map(({ name }) => name)).size === names.size;
  return new Map(
    Array.from(names).map((
      [path, { name = path, namespace = path }],
    ) => [path, areUnique ? `${name}.` : `${namespace}.${name}.`]),
  );
}

/**
 * All the fields, with an `alias` for each key of a Secret; undefined if there is no Secret. As in
 * Kubernetes, `stringData` overrides `data`, and a null is an empty value.
 */
export function withSecretKeys(all: () => readonly Field[], kinds: Kinds): Field[] | undefined {
  if (!Array.from(kinds.values()).some((kind) => kind.startsWith("Secret"))) return undefined;
  const prefixes = prefixesOf(all(), kinds);
  const aliasIn = (section: string, { key, parent }: Field): string | undefined => {
    if (parent?.key !== section || kindOf(parent.parent, kinds) !== "Secret") return undefined;
    const path = pathOf(parent.parent);
    return `${prefixes.get(path) ?? (path && `${path}.`)}${key}`;
  };
  const overridden = new Set(all().map((field) => aliasIn("stringData", field))).add(undefined);
  const fields = all().map((field): Field => {
    const { key, parent, text, encoded, isNull, isPlain, token, fault, doubt } = field;
    const inData = aliasIn("data", field);
    const same = {
      key,
      parent,
      text,
      encoded,
      isPlain,
      token,
      fault,
      doubt,
      isDeclared: inData !== undefined,
    };
    const alias = overridden.has(inData) ? aliasIn("stringData", field) : inData;
    if (alias === undefined) return { ...same, onlyByName: true };
    return { ...same, alias, text: isNull ? new Excerpt("", text.origin) : text };
  });
  // Below the top level, a `kind: Secret` without data may be just a reference to a Secret.
  return kinds.get("") === "Secret" || fields.some(({ alias }) => alias) ? fields : undefined;
}
