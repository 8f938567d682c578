// The scanner's values as children for `decode`: the last resort for text that no wrapper explains.
import { Excerpt } from "../../formats/excerpt.ts";
import type { Path } from "../../formats/field.ts";
import { goesStraightToCodec, isSearchable } from "../families.ts";
import { isInFamily, outermostOf } from "../find/found.ts";
import type { Value } from "../value.ts";
import { UNVERIFIED } from "../wrappers/credentials.ts";
import type { Child } from "../wrappers/wrapper.ts";
import { pick } from "./field_path.ts";

/** A text that its format says is one value is searched only for a name. */
export function maySearch({ proof, request }: Value, field?: string): boolean {
  const isOneValue = proof.flat || proof.oneValue || proof.isDeclared;
  return (!isOneValue || field !== undefined) && !goesStraightToCodec(request) &&
    isSearchable(request.codec);
}

/** The values of the request's codec in some texts. One without a name has its number, as `#2`. */
function valuesIn(texts: readonly Value[], asked?: string): Value[] {
  const values = texts.flatMap((text) =>
    [...text.children(asked)].filter((value) => isInFamily(value, text.request.codec))
  );
  values.forEach(({ child }, at) => child.key ??= `#${at + 1}`);
  return values;
}

/** The values that a name stands for, however deep they are. The names above them are their path. */
function namedAmong(values: readonly Value[], field: string): Child[] {
  const paths = new Map<Value | undefined, Path>();
  const children = values.flatMap((top) => [...top.descendants(field)]).map((value): Child => {
    const { child, child: { key = "?", text }, outer, parent } = value;
    const path = { key, parent: paths.get(parent) };
    paths.set(value, path);
    // An error in a nested value is shown where the outermost one starts.
    const placed = outer ? new Excerpt(text.text, () => outermostOf(value).range[0]) : text;
    return {
      ...child,
      ...path,
      text: placed,
      doubt: parent?.child.wrapper ? UNVERIFIED : outer && value.warning,
    };
  });
  const picked = pick({ children }, field);
  return picked && picked.rest === undefined ? picked.matches : [];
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
  const arePieces = values.every(({ child }) => child.found?.warning?.isGrave);
  return {
    found: isBare || arePieces ? [] : values.map(({ child }) => child),
    named: field === undefined ? [] : namedAmong(values, field),
  };
}
