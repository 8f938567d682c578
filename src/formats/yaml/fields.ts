// The values of a YAML text. The parser is passed in: it is a package, which only the front ends
// load.
import { lazily } from "../../engine/lazily.ts";
import { Excerpt, firstWhere, type Origin } from "../../text/excerpt.ts";
import { type Field, MAX_NESTING, type Path, type Token } from "../../text/field.ts";

export interface YamlScalar {
  value: string;
  /** Its range in the text, without any quotes or a block's header. */
  start: number;
  end: number;
  quote?: '"' | "'";
  /** Its range with those, and with a `!!binary` tag. */
  token: [start: number, end: number];
  /** Whether it has no quotes and is no block, so that `null` or `1` is not a string. */
  plain: boolean;
  tag?: string;
}

export interface YamlCollection {
  /** A sequence's keys are numbers. The key of a merge (`<<`) is undefined. */
  entries: [key: string | number | undefined, value: YamlNode, keyStart?: number][];
  isSequence: boolean;
  /** Whether it is written in brackets. */
  isFlow?: boolean;
  /** Whether an alias stands for it, or for any of its entries. */
  hasAliases?: boolean;
}

/** An alias (`*name`) is replaced by the node that it refers to. */
export type YamlNode = YamlScalar | YamlCollection;

/** Gives each document's root. Damage throws a `DecodeError`. */
export type YamlParser = (text: string) => YamlNode[];

// Nested aliases can expand a small text exponentially (the "billion laughs" attack).
const MAX_REPEATED_NODES = 200_000;

// The types of YAML 1.2's core schema.
const NULL = /^(?:~|null|Null|NULL|)$/;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;
const NUMBER = /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\dA-Fa-f]+)$/;
const STRING_TAG = /^(?:!|!!?(?:str|binary)|!<tag:yaml\.org,2002:(?:str|binary)>)$/;

/**
 * Classifies an unquoted scalar: null, booleans and numbers are not encoded values. A number does
 * count as encoded if it is over 40 characters long, or if `readsDigits` says that the codec's text
 * may well be all digits, as in hex.
 */
export function plainScalar(
  text: Excerpt,
  readsDigits: boolean,
): Pick<Field, "text" | "encoded" | "isNull"> {
  const written = text.text;
  const as = (value: string): Excerpt => new Excerpt(value, text.origin);
  if (NULL.test(written)) return { text: as(written && "null"), encoded: !written, isNull: true };
  if (BOOLEAN.test(written)) return { text: as(written.toLowerCase()), encoded: false };
  return { text, encoded: readsDigits || written.length > 40 || !NUMBER.test(written) };
}

// The parser refuses bytes that are not UTF-8 (lone surrogates here) and the control codes that a
// legacy code page leaves, even in a value that nobody asks for. Private-use characters replace
// them during parsing: U+F6xx for a control code, and U+F7xx for a byte.
const PAIR_OR_UNREADABLE = /[\ud800-\udbff][\udc00-\udfff]|[\x7f-\x84\x86-\x9f\udc80-\udcff]/g;
const STAND_IN = /[\uf67f-\uf69f\uf780-\uf7ff]/g;

function standInFor(character: string): string {
  const code = character.charCodeAt(0);
  return String.fromCharCode((code > 0xff ? 0xf700 : 0xf600) | code & 0xff);
}

function originalOf(standIn: string): string {
  const code = standIn.charCodeAt(0);
  return String.fromCharCode((code >= 0xf700 ? 0xdc00 : 0) | code & 0xff);
}

const BLANKS = /[ \t\r\n]+/g;
// An escape in double quotes. The first group is one that gives a blank or nothing, and the second
// one that gives two code units.
const ESCAPE =
  /\\(?:([ntr\s]|(?:x|u00|U000000)(?:20|0[9ADad]))|(U(?!0000).{8})|x..|u.{4}|U.{8}|.)/g;

/**
 * Maps a scalar's value to its written text. Indents and folding change only blanks, so once each
 * escape counts as what it gives, the other characters of the two match one for one.
 */
function originOf(value: string, written: Excerpt, quote?: string): Origin {
  const withoutBlanks = lazily(() => {
    const unescaped = quote === '"'
      ? written.replace(ESCAPE, (_, blank, pair) => blank ? " " : pair ? "??" : "?")
      : written.replace(/''/g, (doubled) => quote ? "'" : doubled);
    return [new Excerpt(value), unescaped].map((text) => text.replace(BLANKS, () => ""));
  });
  return (index, isEnd) => {
    const [own, other] = withoutBlanks();
    return other.origin(firstWhere(own.text.length, (at) => own.origin(at) >= index), isEnd);
  };
}

type Entry = [key: string | number, value: YamlNode, keyStart?: number];

class FieldCollector {
  readonly fields: Field[] = [];
  private visitsLeft: number;

  constructor(
    private source: Excerpt,
    private readsDigits: boolean,
    private restore: (text: string) => string,
  ) {
    this.visitsLeft = source.text.length + MAX_REPEATED_NODES;
  }

  visit(
    node: YamlNode,
    path: Path | undefined,
    depth: number,
    place: Pick<Token, "keyStart" | "isFlow"> = {},
  ): void {
    const { source } = this;
    if (!("entries" in node)) {
      const [start, end] = node.token.map((index) => source.origin(index));
      const token = { start, end, ...place, value: this.restore(node.value) };
      return void this.fields.push({ ...path!, ...this.valueOf(node), token });
    }
    const token = { start: 0, end: 0, value: "", ...place, hasAliases: node.hasAliases };
    if (path) {
      this.fields.push({
        ...path,
        text: source.slice(0, 0),
        encoded: false,
        isHolder: true,
        token,
      });
    }
    for (const [key, child, keyAt] of this.entriesOf(node, depth)) {
      const name = typeof key === "string" ? this.restore(key) : key;
      const keyStart = keyAt === undefined ? undefined : source.origin(keyAt);
      this.visit(child, { parent: path, key: name }, depth + 1, { keyStart, isFlow: node.isFlow });
    }
  }

  /** A mapping's own keys win over merged ones, and an earlier merge over a later one. */
  private entriesOf({ entries }: YamlCollection, depth: number): Entry[] {
    if ((this.visitsLeft -= entries.length + 1) < 0 || depth >= MAX_NESTING) {
      this.source.fail("character", 0, "the YAML nests too deeply, or its aliases repeat too much");
    }
    const own = entries.filter((entry): entry is Entry => entry[0] !== undefined);
    if (own.length === entries.length) return own;
    const taken = new Set(own.map(([key]) => key));
    for (const [key, merged] of entries) {
      if (key !== undefined || !("entries" in merged)) continue;
      for (const mapping of merged.isSequence ? merged.entries.map(([, item]) => item) : [merged]) {
        const added = "entries" in mapping ? this.entriesOf(mapping, depth + 1) : [];
        for (const entry of added) if (!taken.has(entry[0])) own.push(entry);
        for (const [name] of added) taken.add(name);
      }
    }
    return own;
  }

  private valueOf(scalar: YamlScalar): Pick<Field, "text" | "encoded"> {
    const { start, end, quote, plain, tag } = scalar;
    const value = this.restore(scalar.value);
    const text = new Excerpt(value, originOf(value, this.source.slice(start, end), quote));
    // A tag such as `!Ref` or `!!int` says that the value is not a string.
    if (tag !== undefined) return { text, encoded: STRING_TAG.test(tag) };
    return plain ? plainScalar(text, this.readsDigits) : { text, encoded: true };
  }
}

/** Undefined unless each document is a mapping or a sequence. Damage throws a `Problem`. */
export function yamlFields(
  source: Excerpt,
  parse: YamlParser,
  readsDigits: boolean,
): Field[] | undefined {
  const readable = source.text.replace(
    PAIR_OR_UNREADABLE,
    (found) => found.length > 1 ? found : standInFor(found),
  );
  const documents = source.parse(() => parse(readable))
    .filter((root) => "entries" in root || root.value);
  if (!documents.length || documents.some((root) => !("entries" in root))) return undefined;
  const hasStandIns = readable !== source.text;
  const restore = (text: string): string => hasStandIns ? text.replace(STAND_IN, originalOf) : text;
  const collector = new FieldCollector(source, readsDigits, restore);
  const all: YamlCollection = { entries: Array.from(documents.entries()), isSequence: true };
  collector.visit(documents.length > 1 ? all : documents[0], undefined, 0);
  return collector.fields;
}
