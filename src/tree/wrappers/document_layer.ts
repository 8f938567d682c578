// The layer of a JSON or YAML document, with what the formats built on those say of its fields.
import { base64 } from "../../codecs/base64/presets.ts";
import { bytesToString } from "../../engine/charset.ts";
import { lazily } from "../../engine/lazily.ts";
import { encodeUtf8 } from "../../engine/utf8.ts";
import { type Field, nameOf, type Selector } from "../../text/field.ts";
import { isPlainText, kindsOf, withSecretKeys } from "../../formats/kubernetes/kubernetes.ts";
import { printable } from "../../text/printable.ts";
import type { Layer, Listing } from "./wrapper.ts";

/** Shows a value as YAML would: plain where that is unambiguous, else quoted, or as `!!binary`. */
function showValue(bytes: Uint8Array): string {
  const text = bytesToString(bytes, "utf-8");
  if (text === undefined) return `!!binary ${base64.encode(bytes)}`;
  const plain = text !== "" && text === text.trim() && printable(text) === text &&
    !/^["'!|>]/.test(text);
  return plain ? text : printable(JSON.stringify(text));
}

function showName(name: string): string {
  return /^[\w.-]+$/.test(name) ? name : printable(JSON.stringify(name));
}

const SECRET_LISTING: Listing = {
  step: "Kubernetes Secret",
  standsApart: true,
  write: (values) =>
    encodeUtf8(
      values.map(({ name, bytes }) => `${showName(name)}: ${showValue(bytes)}\n`).join(""),
    ),
};

/** A body in an HTTP archive (HAR) is plain text, unless an `encoding` stands beside it. */
function isPlainBody({ key, parent }: Field, withEncoding: () => Set<string>): boolean {
  const holder = key === "text" && parent ? nameOf(parent) : "";
  return /^log\.entries\.\d+\.\w+\.(?:content|postData)$/.test(holder) &&
    !withEncoding().has(holder);
}

export function documentLayer(fieldsWith: Selector): Layer {
  const named = (name: string): Field[] => Array.from(fieldsWith((key) => key === name));
  const kinds = kindsOf(named("kind"));
  const withEncoding = lazily(() =>
    new Set(
      named("encoding").flatMap(({ parent, text }) => parent && text.text ? nameOf(parent) : []),
    )
  );
  const select: Selector = function* (test) {
    for (const field of fieldsWith(test)) {
      if (isPlainText(field, kinds) || isPlainBody(field, withEncoding)) {
        [field.encoded, field.isPlain] = [false, true];
      }
      yield field;
    }
  };
  const all = lazily(() => Array.from(select(() => true)).filter(({ isHolder }) => !isHolder));
  const children = withSecretKeys(all, kinds);
  return children ? { children, listing: SECRET_LISTING, fields: select } : {
    select,
    get children() {
      return all();
    },
  };
}
