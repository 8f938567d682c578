// Alphabets whose size is a power of two: each symbol is the next few bits, high bits first.
import { JOINED_PIECES } from "../../engine/hints.ts";
import { writeUtf8 } from "../../engine/utf8.ts";
import type { Kernel, Loader } from "../../engine/workspace/kernel.ts";
import { memory } from "../../engine/workspace/memory.ts";
import type { Alphabet } from "../../engine/alphabet.ts";
import type { DecodeState } from "../../engine/workspace/decode_state.ts";
import type { Scheme } from "../../engine/workspace/scheme.ts";
import { groupWriter, readSymbols } from "./groups.ts";

/** `state.stage` counts padding characters, and `state.accumulator` holds spare bits. */
export function bitsScheme(
  name: string,
  alphabet: Alphabet,
  kernel?: Loader<Kernel>,
): Scheme {
  const { symbols, padding: paddingCode } = alphabet;
  const bits = 31 - Math.clz32(symbols.length);
  const groupSymbols = 8 / (bits & -bits);
  const groupBytes = groupSymbols * bits / 8;
  const writeGroups = alphabet.width === 1 && groupWriter(symbols, bits);

  const checkLastGroup = (state: DecodeState): void => {
    if (state.count * bits % 8 >= bits) state.failLength();
    if (state.rules.strict && state.accumulator) state.failTrailingBits();
  };

  return {
    name,
    alphabet,
    groupBytes,
    groupSymbols,
    padded: paddingCode === undefined ? undefined : true,
    kernel,
    maxSymbols: (byteLength, padding) =>
      padding
        ? Math.ceil(byteLength / groupBytes) * groupSymbols
        : Math.ceil(byteLength * 8 / bits),
    maxBytes: (textLength) => Math.floor(textLength * bits / 8),

    write(from, to, output, padding) {
      const groupsEnd = to - (to - from) % groupBytes;
      if (from < groupsEnd && writeGroups && output % 2 === 0) {
        output = writeGroups(from, groupsEnd, output);
        from = groupsEnd;
      }
      const bytes = memory;
      const mask = symbols.length - 1;
      let accumulator = 0;
      let spare = 0;
      let count = 0;
      while (from < to) {
        accumulator = accumulator << 8 | bytes[from++];
        for (spare += 8; spare >= bits; count++) {
          output = writeUtf8(bytes, output, symbols[accumulator >> (spare -= bits) & mask]);
        }
      }
      if (!spare) return output;
      output = writeUtf8(bytes, output, symbols[accumulator << bits - spare & mask]);
      while (padding && ++count % groupSymbols) output = writeUtf8(bytes, output, paddingCode!);
      return output;
    },

    readGroups(from, output, table) {
      const groups = Math.floor(readSymbols(from, output, table, bits) / groupSymbols);
      return groups * groupSymbols | groups * groupBytes << 16;
    },

    read(state, value, code) {
      if (value >= 0) {
        if (state.stage) state.fail("padding", `text follows the padding; ${JOINED_PIECES}`);
        const spare = state.count * bits % 8 + bits;
        state.accumulator = state.accumulator << bits | value;
        state.count = state.count + 1 & groupSymbols - 1;
        if (spare < 8) return;
        state.push(state.accumulator >> spare - 8);
        state.accumulator &= (1 << spare - 8) - 1;
        return;
      }
      if (code !== paddingCode) state.failCharacter(code);
      const { count, rules } = state;
      if (!count || count + state.stage++ === groupSymbols || rules.strict && !rules.padding) {
        state.fail("padding", "unexpected padding");
      }
      checkLastGroup(state);
    },

    finish(state) {
      const { count, stage, rules } = state;
      if (!count) return;
      checkLastGroup(state);
      if (stage ? count + stage < groupSymbols : rules.strict && rules.padding) {
        state.fail("padding", "padding is missing");
      }
    },
  };
}
