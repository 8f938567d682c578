import type { Excerpt } from "../../text/excerpt.ts";
import { PEM_BEGIN } from "../../formats/pem/pem.ts";
import { uuHeadersIn } from "../../formats/uuencode/uuencode.ts";
import { isBase64 } from "../families.ts";
import { uuencodedFile } from "../scanner/verbatim.ts";
import type { Child, Wrapper } from "./wrapper.ts";

/** The files in a text. An indented one is left out if it may be a field of a YAML document. */
export function uuencodedFiles(source: Excerpt): Child[] {
  const first = source.text.search(/\S/);
  return Array.from(uuHeadersIn(source.text))
    .filter(({ at, margin }) => at === first || !margin.startsWith(" "))
    .flatMap((header) => uuencodedFile(source, header).child ?? [])
    .map((child) => ({ ...child, step: "uuencode" }));
}

export const uuencode: Wrapper = {
  name: "uuencode",
  kind: "document",
  holds: isBase64,
  open(source, _reading, untrimmed) {
    const children = uuencodedFiles(untrimmed);
    if (!children.length || source.text.includes(PEM_BEGIN)) return undefined;
    const isAlone = source.text.startsWith("begin") &&
      children[0].text.range[1] >= source.range[1];
    // The text around a file may hold values too.
    return isAlone ? { children } : { children: [], isSearched: true };
  },
};
