// The scanner's values as children for `decode`: the last resort for text that no wrapper explains.
import { Excerpt } from "../../text/excerpt.ts";
import type { Path } from "../../text/field.ts";
import { goesStraightToCodec, isBase64, isSearchable } from "../../tree/families.ts";
import { captionOfValue, isReadWith, outermostOf } from "../find/found.ts";
import type { Value } from "../../tree/value.ts";
import { UNVERIFIED } from "../../tree/wrappers/credentials.ts";
import type { Child } from "../../tree/wrappers/wrapper.ts";
import { pick } from "./field_path.ts";

/** A text that its format says is one value is searched only for a name. */
export function maySearch({ proof, request }: Value, field?: string): boolean {
  const isOneValue = proof.flat || proof.oneValue || proof.isDeclared;
  return (!isOneValue || field !== undefined) && !goesStraightToCodec(request) &&
    isSearchable(request.codec);
}

/** Whether a value is in the codec that was asked for. Those come before uuencode and text data URLs. */
export function isInCodec({ found }: Child): boolean {
  return !found?.write;
}

/** Gives each value that has no name its number, as `#2`. */
export function numbered(values: Value[]): Value[] {
  const children = values.map(({ child }) => child);
  [...children.filter(isInCodec), ...children.filter((child) => !isInCodec(child))]
    .forEach((child, at) => child.key ??= `#${at + 1}`);
  return values;
}

/** The values of the request's codec in some texts. */
function valuesIn(texts: readonly Value[], asked?: string): Value[] {
  return numbered(
    texts.flatMap((text) => {
      const { codec } = text.request;
      return Array.from(text.children({ asked, isNarrowed: !isBase64(codec) }))
        .filter((value) => isReadWith(value, codec));
    }),
  );
}

/** The values that a name stands for, however deep they are. The names above them are their path. */
function withName(values: readonly Value[], field: string): (Child & { value: Value })[] {
  const paths = new Map<Value | undefined, Path>();
  const children = values.flatMap((top) => Array.from(top.descendants(field))).map((value) => {
    const path = { key: value.child.key ?? "?", parent: paths.get(value.parent) };
    paths.set(value, path);
    return { ...value.child, ...path, caption: captionOfValue(value), value };
  });
  const picked = pick({ children }, field);
  return picked && picked.rest === undefined ? picked.matches as typeof children : [];
}

export function valuesNamed(values: readonly Value[], field: string): Value[] {
  return withName(values, field).map(({ value }) => value);
}

function namedAmong(values: readonly Value[], field: string): Child[] {
  return withName(values, field).map(({ value, value: { outer, parent }, ...child }) => ({
    ...child,
    // An error in a nested value is shown where the outermost one starts.
    text: outer ? new Excerpt(child.text.text, () => outermostOf(value).range[0]) : child.text,
    doubt: parent?.child.wrapper ? UNVERIFIED : outer && value.warning,
  }));
}

export function namedIn(texts: readonly Value[], field: string): Child[] {
  return namedAmong(valuesIn(texts, field), field);
}

/** The values in a text, and those of them, at any depth, that have the name `field`. */
export function foundIn(text: Value, field?: string): { found: Child[]; named: Child[] } {
  const values = valuesIn([text], field);
  // A value that is the whole text has no surrounding text to remove, so its own error stands.
  const isBare = values.length === 1 &&
    values[0].child.text.text.length >= text.child.text.text.trim().length;
  // Nor do the pieces of a damaged value make a better error than the decoder's.
  const arePieces = values.every(({ child: { found } }) => found?.warning?.isGrave && !found.write);
  return {
    found: isBare || arePieces ? [] : values.map(({ child }) => child),
    named: field === undefined ? [] : namedAmong(values, field),
  };
}
