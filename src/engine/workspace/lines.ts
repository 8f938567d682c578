// Many short values, one a line, in one trip through the workspace.
import { DecodeError } from "../decode_error.ts";
import type { Rules } from "../options.ts";
import { DecodeState } from "./decode_state.ts";
import { encodeRange } from "./encoder.ts";
import { SENTINEL } from "./kernel.ts";
import { INPUT, OUTPUT, WINDOW } from "./layout.ts";
import { loadBytes, loadTable, memory, openWorkspace } from "./memory.ts";
import type { LentOutput } from "./lent_output.ts";
import type { Scheme } from "./scheme.ts";

const LF = 10;
const CR = 13;

export interface Converted {
  /** How many bytes and lines were read. */
  taken: number;
  count: number;
  /** Where the first line starts whose result holds an LF. */
  lineEndAt?: number;
}

/** `convert` takes a range of the workspace, and returns the end of its output: -1 if it cannot. */
function eachLine(
  text: Uint8Array,
  output: LentOutput,
  convert: (from: number, to: number, output: number) => number,
): Converted {
  const end = loadBytes(text, 0, Math.min(text.length, WINDOW), INPUT);
  const bytes = memory;
  bytes[end] = LF;
  let [from, written, count] = [INPUT, OUTPUT, 0];
  try {
    while (true) {
      let lineEnd = from;
      while (bytes[lineEnd] !== LF) lineEnd++;
      if (lineEnd === end) break;
      const to = lineEnd > from && bytes[lineEnd - 1] === CR ? lineEnd - 1 : lineEnd;
      const resultEnd = to > from ? convert(from, to, written) : written;
      if (resultEnd < 0) break;
      bytes[resultEnd] = LF;
      written = resultEnd + 1;
      from = lineEnd + 1;
      count++;
    }
  } catch (error) {
    // The caller converts that line alone, and so gets the error with its place.
    if (!(error instanceof DecodeError || error instanceof RangeError)) throw error;
  }
  output.take(written);
  return { taken: from - INPUT, count };
}

export function encodeLines(
  scheme: Scheme,
  padding: boolean,
  text: Uint8Array,
  output: LentOutput,
): Converted {
  openWorkspace();
  return eachLine(text, output, (from, to, at) => encodeRange(scheme, from, to, at, padding));
}

export function decodeLines(
  scheme: Scheme,
  asked: Rules,
  text: Uint8Array,
  output: LentOutput,
): Converted {
  openWorkspace();
  const { alphabet, variant = 0 } = scheme;
  // Where any text is valid, there is nothing that strict rules would keep out.
  const strict = asked.strict || !scheme.literal;
  const [padded, bare] = [true, false].map((padding) =>
    new DecodeState(scheme.name, asked.strict ? asked : { ...asked, strict, padding })
  );
  const { table } = strict ? alphabet.strict : alphabet.lenient;
  const kernel = strict && scheme.strictIsScalar ? undefined : scheme.kernel?.();
  const bytes = memory;
  let lineEndAt: number | undefined;
  loadTable(table);
  const converted = eachLine(text, output, (from, to, written) => {
    const state = bytes[to - 1] === alphabet.padding ? padded : bare;
    state.count = state.stage = state.accumulator = 0;
    if (state.held.length) state.held = [];
    bytes[to] = SENTINEL;
    const result = kernel ? kernel.decode(from, written, variant) : 0;
    state.output = written + (result >>> 16);
    for (let at = from + (result & 0xffff); at < to; at++) {
      if (bytes[at] > 127) return -1;
      state.position = at - from;
      scheme.read(state, table[bytes[at]], bytes[at]);
    }
    scheme.finish(state);
    for (let at = written; lineEndAt === undefined && at < state.output; at++) {
      if (bytes[at] === LF) lineEndAt = from - INPUT;
    }
    return state.output;
  });
  return { ...converted, lineEndAt };
}
