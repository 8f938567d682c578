// JSON, also with comments and trailing commas, as in editors' settings files. `JSON.parse` would
// lose positions and duplicate keys, and would build every value.
import type { Excerpt } from "../../text/excerpt.ts";
import { MAX_NESTING, type Selector } from "../../text/field.ts";
import { JsonIndex, ROOT } from "./value_index.ts";

/** The value of a JSON text, or undefined if it is none. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}

const QUOTE = 34;
const COMMA = 44;
const SLASH = 47;
const COLON = 58;
const OPEN_ARRAY = 91;
const OPEN_OBJECT = 123;
// In ASCII, each closing bracket is two after its opening one.
const TO_CLOSER = 2;

// deno-lint-ignore no-control-regex
const STRING_STOP = /["\\\0-\x1f]/g;
const ESCAPE = /["\\/bfnrt]|u[\dA-Fa-f]{4}/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
const NUMBERS = /\[\s*(?:-?\d[-+.,\deE\s]*)?\]/y;
const LINE_END = /[\r\n]|$/g;

class JsonParser {
  private index: JsonIndex;
  private text: string;
  private at = 0;
  /** Whether the latest string has an escape. */
  private escaped = false;

  constructor(private source: Excerpt, private readsArrays: boolean) {
    this.text = source.text;
    this.index = new JsonIndex(source);
  }

  parse(): Selector | undefined {
    if (!isOpener(this.peek())) return undefined;
    this.readContainer(ROOT, 1);
    const next = this.peek();
    if (isOpener(next)) {
      this.source.fail("character", this.at, "a second JSON text starts here", [{ lines: true }]);
    }
    if (!Number.isNaN(next)) this.fail("text follows its end");
    return (test) => this.index.select(test);
  }

  private fail(cause: string): never {
    const { source, text, at } = this;
    if (at >= text.length) source.fail("length", text.length, "the JSON is cut short");
    return source.fail("character", at, `the JSON is damaged: ${cause}`);
  }

  /** Skips whitespace and comments, and returns the next character's code, or NaN at the end. */
  private peek(): number {
    const { text } = this;
    while (true) {
      const code = text.charCodeAt(this.at);
      if (code === 32 || code === 10 || code === 13 || code === 9) this.at++;
      else if (code !== SLASH || !this.skipComment()) return code;
    }
  }

  private skipComment(): boolean {
    const { text, at } = this;
    if (text[at + 1] === "/") {
      LINE_END.lastIndex = at;
      this.at = LINE_END.exec(text)!.index;
    } else if (text[at + 1] === "*") {
      const end = text.indexOf("*/", at + 2);
      if (end >= 0) this.at = end + 2;
    }
    return this.at > at;
  }

  private readContainer(node: number, depth: number): void {
    if (depth > MAX_NESTING) this.source.fail("character", this.at, "the JSON nests too deeply");
    const opener = this.text.charCodeAt(this.at++);
    const closer = opener + TO_CLOSER;
    // Jupyter notebooks store a text as an array of lines, `["ab\n", "cd"]`, which is one value.
    let [areLines, lastLineEnded] = [opener === OPEN_ARRAY && node !== ROOT, true];
    for (let index = 0; this.peek() !== closer; index++) {
      areLines &&= lastLineEnded && this.text.charCodeAt(this.at) === QUOTE;
      this.readValue(node, opener === OPEN_OBJECT ? this.readKey() : index, depth);
      lastLineEnded = areLines && this.text.startsWith('\\n"', this.at - 3);
      const next = this.peek();
      if (next === COMMA) this.at++;
      else if (next !== closer) this.fail(`a comma or "${String.fromCharCode(closer)}" is missing`);
    }
    if (areLines) this.index.joinLines(node);
    this.at++;
  }

  private readKey(): string {
    const { text, at } = this;
    if (text.charCodeAt(at) !== QUOTE) this.fail("a name in double quotes should stand here");
    this.skipString();
    const key = this.escaped
      ? JSON.parse(text.slice(at, this.at))
      : text.slice(at + 1, this.at - 1);
    if (this.peek() !== COLON) this.fail("a colon is missing");
    this.at++;
    return key;
  }

  private readValue(parent: number, key: string | number, depth: number): void {
    const first = this.peek();
    const start = this.at;
    if (first === QUOTE) this.skipString();
    else if (isOpener(first)) {
      const isValue = this.readsArrays && this.skip(NUMBERS);
      if (!isValue) return this.readContainer(this.index.add(parent, key, start), depth + 1);
    } else if (!this.skip(LITERAL)) {
      this.fail("a value should stand here; a string needs double quotes");
    }
    this.index.add(parent, key, start, this.at);
  }

  private skipString(): void {
    const { text } = this;
    this.escaped = false;
    for (this.at++;; this.escaped = true) {
      STRING_STOP.lastIndex = this.at;
      this.at = STRING_STOP.test(text) ? STRING_STOP.lastIndex - 1 : text.length;
      const stop = text[this.at];
      if (stop !== '"' && stop !== "\\") {
        this.fail("a string holds a line end or a control character");
      }
      this.at++;
      if (stop === '"') return;
      if (!this.skip(ESCAPE)) this.fail("this escape is not one of JSON's");
    }
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }
}

function isOpener(code: number): boolean {
  return code === OPEN_OBJECT || code === OPEN_ARRAY;
}

/**
 * The values of a JSON object or array. Damage after its first bracket throws a `Problem`. With
 * `readsArrays`, an inner array of numbers is one value.
 */
export function jsonFields(source: Excerpt, readsArrays = false): Selector | undefined {
  return new JsonParser(source, readsArrays).parse();
}
