import type { Excerpt } from "./excerpt.ts";
import type { Problem, Remark } from "./problem.ts";

/** Where something stands in a document: its own key or index, and the path of what holds it. */
export interface Path {
  key: string | number;
  parent?: Path;
}

/** Where a field's value is written, with its quotes or its block's header. */
export interface Token {
  start: number;
  end: number;
  /** What it says, whether the format reads that as a string or not. */
  value: string;
  keyStart?: number;
  /** Set inside the brackets of YAML. */
  isFlow?: boolean;
  /** Set for a YAML object that an alias repeats, or that holds an alias. */
  hasAliases?: boolean;
}

/** One named value of a document. */
export interface Field extends Path {
  readonly text: Excerpt;
  /** False where the format says that the value is not encoded, as for a JSON number. */
  encoded: boolean;
  /** Set where the format says that the value is standard base64, as for a Secret's `data`. */
  isDeclared?: boolean;
  /** Set where the format says that it is plain text, as for a Secret's `stringData`. */
  isPlain?: boolean;
  readonly token?: Token;
  /** Set for an object or a list. It is no value, but a name may mean it. */
  isHolder?: boolean;
  /** Set where the format says that there is no value. */
  isNull?: boolean;
  /** Set for a field that is decoded only if asked for by name, such as a Secret's `kind`. */
  onlyByName?: boolean;
  /**
   * A short name, matched before any path: `password` for a Kubernetes Secret's `data.password`.
   */
  alias?: string;
  /** Why this one value cannot be read, though the others can. */
  fault?(): Problem;
  /** A reason to doubt this one value. */
  doubt?: Remark;
}

/** The fields of a document whose own key passes a test, those that hold others included. */
export type Selector = (test: (key: string) => boolean) => Iterable<Field>;

/** Deeper structures are refused: each level lengthens every name below it. */
export const MAX_NESTING = 64;
/** A longer name is cut, so that names cannot outgrow the text. */
const MAX_NAME_LENGTH = 1000;

/** The path with dots between its keys. */
export function nameOf({ key, parent }: Path): string {
  return (parent ? `${nameOf(parent)}.${key}` : `${key}`).slice(0, MAX_NAME_LENGTH);
}
