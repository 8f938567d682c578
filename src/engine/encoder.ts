import { INPUT, OUTPUT, OUTPUT_FULL, SKIP, UNWRAPPED, WINDOW } from "./workspace/layout.ts";
import { loadBytes, loadTable, memory, openWorkspace } from "./workspace/memory.ts";
import { lineWrapper } from "./workspace/wrap.ts";
import { checkCount, checkFlag, checkOptions, wrongType } from "./arguments.ts";
import type { Scheme } from "./scheme.ts";
import type { EncodeOptions } from "./types.ts";

/** Receives output: the workspace from OUTPUT to `end`, valid until it returns. */
export type Emit = (end: number) => void;

/** Encoding options, checked and with the codec's defaults filled in. */
export interface Layout {
  padding: boolean;
  wrap: number;
  crlf: boolean;
}

// The kernel takes 32-bit numbers.
const MAX_WRAP = 1e9;

export function resolveLayout(scheme: Scheme, options?: EncodeOptions): Layout {
  const { padding, wrap = scheme.wrap ?? 0, newline = scheme.crlf ? "\r\n" : "\n" } = checkOptions(
    options,
  );
  if (newline !== "\n" && newline !== "\r\n") throw wrongType("newline", "LF or CRLF");
  const { table } = scheme.alphabet.lenient;
  if (
    checkCount(wrap, "wrap", MAX_WRAP) &&
    (scheme.literal || table[10] !== SKIP || table[13] !== SKIP)
  ) {
    throw new RangeError(`${scheme.name} cannot wrap: a line end would be data`);
  }
  return {
    padding: scheme.padded !== undefined && (checkFlag(padding, "padding") ?? scheme.padded),
    wrap,
    crlf: newline !== "\n",
  };
}

/** The characters that line ends add to this many symbols. */
export function lineEndsLength(symbols: number, { wrap, crlf }: Layout): number {
  return wrap && symbols && Math.floor((symbols - 1) / wrap) * (crlf ? 2 : 1);
}

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** Takes the next chunk of one input; `last` ends it. */
export type Encoder = (chunk: Uint8Array, last: boolean) => void;

export function openEncoder(scheme: Scheme, { padding, wrap, crlf }: Layout, emit: Emit): Encoder {
  const { groupBytes, alphabet } = scheme;
  // The start of a group that the last window did not complete.
  let carry = NOTHING;
  // Columns left in the current line.
  let room = wrap;

  const wrapLines = (end: number, output: number): number => {
    const ascii = alphabet.width === 1;
    output = lineWrapper(ascii)(UNWRAPPED, end, output, room, wrap, crlf);
    room -= end - UNWRAPPED;
    if (!ascii) { while (end-- > UNWRAPPED) if (memory[end] >> 6 === 2) room++; }
    if (room < 0) room = (room % wrap + wrap) % wrap;
    return output;
  };

  return (chunk, last) => {
    const bytes = scheme.whole?.(chunk) ?? chunk;
    openWorkspace();
    const encodeGroups = scheme.kernel?.()?.encode;
    let output = OUTPUT;
    let at = 0;
    do {
      const start = INPUT + carry.length;
      const size = Math.min(bytes.length - at, WINDOW - WINDOW % groupBytes - carry.length);
      if (carry.length) memory.set(carry, INPUT);
      loadBytes(bytes, at, at += size, start);
      const end = start + size;
      const groupsEnd = end - (end - INPUT) % groupBytes;
      const stop = last && at === bytes.length ? end : groupsEnd;
      carry = stop < end ? memory.slice(stop, end) : NOTHING;

      let written = wrap ? UNWRAPPED : output;
      let encoded = INPUT;
      if (encodeGroups) {
        loadTable(alphabet.lenient.table);
        written = encodeGroups(INPUT, encoded = groupsEnd, written, scheme.variant ?? 0);
      }
      if (encoded < stop) written = scheme.write(encoded, stop, written, padding);
      output = wrap ? wrapLines(written, output) : written;
      if (output > OUTPUT_FULL || at === bytes.length && output > OUTPUT) {
        emit(output);
        output = OUTPUT;
      }
    } while (at < bytes.length);
  };
}
