// Where the values of a JSON text stand. There may be millions, so they are kept as numbers, and
// become objects only when they are asked for.
import { jsonString } from "../../text/escapes.ts";
import { Excerpt } from "../../text/excerpt.ts";
import type { Field, Path, Token } from "../../text/field.ts";

/** Stands for the outermost object or array, which has no node. */
export const ROOT = -1;

// A node is four integers in `nodes`, and is known by the index of its first. KEY is an array index
// or, if negative, the complement (~) of an index into `names`. START and END are the value's range
// in the text. END is 0 for an object or array; for an array of lines that `joinLines` has marked,
// it is minus the node after the last line.
const PARENT = 0;
const KEY = 1;
const START = 2;
const END = 3;
const NODE_SIZE = 4;

export class JsonIndex {
  private nodes: Int32Array;
  private length = 0;
  private names: string[] = [];
  private nameNumbers = new Map<string, number>();

  constructor(private source: Excerpt) {
    this.nodes = new Int32Array(NODE_SIZE * (4 + (source.text.length >> 3)));
  }

  /** Adds a scalar or, without an end, an object or array. Returns its node. */
  add(parent: number, key: string | number, start: number, end = 0): number {
    if (this.length === this.nodes.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.nodes);
      this.nodes = larger;
    }
    const { nodes, length: node } = this;
    nodes[node + PARENT] = parent;
    nodes[node + KEY] = typeof key === "number" ? key : ~this.numberOf(key);
    nodes[node + START] = start;
    nodes[node + END] = end;
    this.length += NODE_SIZE;
    return node;
  }

  /** Marks the array just read, which holds only strings, as a value too: the strings, joined. */
  joinLines(array: number): void {
    if (this.length > array + NODE_SIZE) this.nodes[array + END] = -this.length;
  }

  *select(test: (key: string) => boolean): Generator<Field> {
    const { nodes } = this;
    const namePasses = this.names.map(test);
    const indexPasses: boolean[] = [];
    for (let node = 0; node < this.length; node += NODE_SIZE) {
      const key = nodes[node + KEY];
      if (key < 0 ? namePasses[~key] : indexPasses[key] ??= test(`${key}`)) {
        yield this.fieldAt(node);
      }
    }
  }

  private numberOf(name: string): number {
    let number = this.nameNumbers.get(name);
    if (number === undefined) this.nameNumbers.set(name, number = this.names.push(name) - 1);
    return number;
  }

  private keyOf(node: number): string | number {
    const key = this.nodes[node + KEY];
    return key < 0 ? this.names[~key] : key;
  }

  private parentOf(node: number): Path | undefined {
    const parent = this.nodes[node + PARENT];
    return parent === ROOT ? undefined : { parent: this.parentOf(parent), key: this.keyOf(parent) };
  }

  private fieldAt(node: number): Field {
    const { nodes, source } = this;
    const [parent, key] = [this.parentOf(node), this.keyOf(node)];
    const [start, end] = [nodes[node + START], nodes[node + END]];
    if (!end) {
      const field = new JsonField(parent, key, false, source, start, start);
      return Object.assign(field, { encoded: false, isHolder: true });
    }
    if (end > 0) {
      const isLine = nodes[node + PARENT] !== ROOT && nodes[nodes[node + PARENT] + END] < 0;
      return new JsonField(parent, key, isLine, source, start, end);
    }
    const lines: Excerpt[] = [];
    for (let line = node + NODE_SIZE; line < -end; line += NODE_SIZE) {
      lines.push(jsonString(source.slice(nodes[line + START], nodes[line + END])));
    }
    return { parent, key, text: Excerpt.join(lines), encoded: true };
  }
}

class JsonField implements Field {
  encoded: boolean;
  private cachedText?: Excerpt;

  constructor(
    readonly parent: Path | undefined,
    readonly key: string | number,
    readonly onlyByName: boolean,
    private source: Excerpt,
    private start: number,
    private end: number,
  ) {
    this.encoded = source.text[start] === '"' || source.text[start] === "[";
  }

  get isNull(): boolean {
    return this.source.text[this.start] === "n";
  }

  get token(): Token {
    const { source, key, start, end } = this;
    const place = {
      start: source.origin(start),
      end: source.origin(end, true),
      value: this.text.text,
    };
    if (typeof key === "number") return place;
    let keyStart = source.text.lastIndexOf('"', source.text.lastIndexOf(":", start));
    do keyStart = source.text.lastIndexOf('"', keyStart - 1); while (
      source.text[keyStart - 1] === "\\"
    );
    return { ...place, keyStart: source.origin(keyStart) };
  }

  get text(): Excerpt {
    if (this.cachedText) return this.cachedText;
    const token = this.source.slice(this.start, this.end);
    return this.cachedText = token.text[0] === '"' ? jsonString(token) : token;
  }
}
