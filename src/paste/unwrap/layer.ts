// Pasted text passes byte by byte through layers, each of which takes off one wrapper.
import { valueIn } from "../../engine/alphabet.ts";
import type { Scheme } from "../../engine/scheme.ts";
import { FOREIGN } from "../../engine/workspace/layout.ts";
import type { Feeder } from "./feeder.ts";

export const LF = 10;
export const CR = 13;
export const HYPHEN = 45;
export const BACKSLASH = 92;

/** A place in the user's own file. Both count from 1, and columns count code points. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export class UnwrapError extends Error {
  constructor(place: Place, reason: string) {
    super(`line ${place.line}, column ${place.column}: ${reason}`);
  }
}

export interface Layer {
  put(byte: number, place: Place): void;
  /** The feeder, if symbols and line ends would now reach it unchanged: they may skip the layers. */
  direct(): Feeder | undefined;
  /** `place` is where the layer's text ends. */
  end(place: Place): void;
}

/** What can be taken off a text, or repaired in it. */
export type Wrapper =
  | "quotes"
  | "backslash escapes"
  | "percent escapes"
  | "data URL"
  | "PEM"
  | "mail headers"
  | "encoded words"
  | "authorization prefix"
  | "JWT"
  | "padded pieces"
  | "spaces"
  | "other base64 alphabet"
  | "hex prefixes"
  | "hex separators"
  | "foreign characters";

export interface UnwrapOptions {
  /** Take nothing off. */
  strict?: boolean;
  /** What `strict` expects. */
  padding?: boolean;
  ignoreGarbage?: boolean;
  plusForSpace?: boolean;
  /** The text must be a data URL. */
  dataUrl?: boolean;
  /** The text must be PEM, and only blocks with this label count. */
  pemLabel?: string;
}

/** What the layers found, for the caller to report. */
export class Findings {
  readonly wrappers: Set<Wrapper> = new Set();
  /** What the user should know beyond the wrappers' names. */
  readonly remarks: Set<string> = new Set();
  /** Set when a wrapper says that its content is in another codec than the chosen one. */
  codec?: string;
  /** The feeder whose output may still be in the workspace. */
  active?: Feeder;
}

export interface Context {
  scheme: Scheme;
  options: UnwrapOptions;
  findings: Findings;
  /** Receives decoded bytes, valid until it returns. */
  emit(bytes: Uint8Array): void;
  /** How many wrappers are around this text. */
  depth: number;
  /** Set inside a wrapper that ends at a hyphen, where base64url cannot be told from it. */
  standardOnly?: boolean;
  /** Opens the layers for a text that may be wrapped again. */
  open(context: Context): Layer;
}

export type Recognition =
  | {
    wrapper?: Wrapper;
    /** How many bytes at the start belong to the wrapper, and are not for the layer. */
    skip: number;
    layer: Layer;
  }
  | { refusal: string };

/** `head` is the start of the text, without leading space, a byte in each character. */
export type Recognizer = (head: string, context: Context) => Recognition | undefined;

export function openInner(context: Context, changes?: Partial<Context>): Layer {
  return context.open({ ...context, depth: context.depth + 1, ...changes });
}

export function isBase64(scheme: Scheme): boolean {
  return scheme.name.startsWith("base64");
}

export function isHex(scheme: Scheme): boolean {
  return scheme.name === "hex" || scheme.name === "base16";
}

/** Whether the codec has no use for some character of a marker, which then has one reading. */
export function isForeign({ alphabet }: Scheme, marker: string): boolean {
  return [...marker].some((character) => {
    const code = character.codePointAt(0)!;
    return code !== alphabet.padding && valueIn(alphabet.lenient, code) === FOREIGN;
  });
}
