// @kernel
// Finds the spots in a text where an encoded value may stand. It may name too many, but must name
// each that `tree/scanner/evidence.ts` or `declared.ts` would take.
import { OUTPUT } from "../layout";
import { SIEVE_KINDS, SIEVE_SCORES, SIEVE_VALUES, WIDE_SPOT } from "../sieve_layout";
import { symbolsAt } from "./symbols";

// A line of a wrapped value counts, whatever it holds.
const WRAPPED_LINE: usize = 56;

function charAt(at: usize): i32 {
  return load<u8>(at) as i32;
}

function isSymbol(at: usize): bool {
  return charAt(at) < 128 && load<i8>(SIEVE_VALUES + charAt(at)) >= 0;
}

/** A symbol's value in base64, base32 or hex, whose symbols have 6, 5 or 4 bits; negative if it has none. */
function valueOf(code: i32, width: i32): i32 {
  if (width == 6) return load<i8>(SIEVE_VALUES + code) as i32;
  const letter = (code | 32) - 97;
  if (width == 4) return code < 58 ? code - 48 : letter < 6 ? letter + 10 : -1;
  return code > 57 ? letter : code >= 50 && code < 56 ? code - 24 : -1;
}

/** The first two bytes of the known files that are not text at first. */
function startsFile(pair: i32): bool {
  return pair == 0x8950 || pair == 0xffd8 || pair == 0x1f8b || pair == 0x504b || pair == 0xfffe ||
    pair == 0xfeff || pair == 0x5249 || pair == 0x4749 || pair == 0x774f ||
    pair >> 8 == 0x30 && (pair & 0x80) != 0;
}

/** Whether the first nine bytes are UTF-8 text or, in hex and base32, the start of a known file. */
function startsAsContent(from: usize, to: usize, width: i32): bool {
  let bits = 0;
  let count = 0;
  let continuations = 0;
  let bytes = 0;
  let pair = 0;
  let isText = true;
  for (let at = from; at < to && bytes < 9; at++) {
    const value = valueOf(charAt(at), width);
    if (value < 0) return false;
    bits = bits << width | value;
    count += width;
    if (count < 8) continue;
    count -= 8;
    const byte = bits >> count & 255;
    if ((byte >> 6 == 2) != (continuations > 0) || byte < 32 && !(0x8003601 >> byte & 1)) {
      isText = false;
    }
    continuations = continuations
      ? continuations - 1
      : byte < 0xc0
      ? 0
      : byte < 0xe0
      ? 1
      : byte < 0xf0
      ? 2
      : 3;
    pair = pair << 8 | byte;
    if (++bytes == 2 && width < 6 && startsFile(pair)) return true;
    if (!isText && (width == 6 || bytes > 1)) return false;
  }
  return isText;
}

function startsAsText(from: usize, to: usize): bool {
  return startsAsContent(from, to, 6);
}

function startsInOtherCodec(from: usize, to: usize): bool {
  const prefix: usize = charAt(from) == 48 && (charAt(from + 1) | 32) == 120 ? 2 : 0;
  return startsAsContent(from + prefix, to, 4) || startsAsContent(from, to, 5);
}

function mayHoldValue(from: usize, to: usize, randomStretch: i32): bool {
  const before = charAt(from - 1);
  // A ruler of dashes is no value, but one of slashes may be a line of 0xFF bytes.
  if (stands(from, 0x2d2d2d2d) && stands(to - 4, 0x2d2d2d2d) && stands(from + 6, 0x2d2d2d2d)) {
    return false;
  }
  if (stands(from, 0x2f2f2f2f) || stands(from, 0x5f5f5f5f)) return true;
  // After "\", "%" or a colour code's "[", the run starts with the rest of an escape.
  if (
    to - from >= WRAPPED_LINE || before == 92 || (before == 37 || before == 59) && charAt(from) < 58
  ) return true;
  if (before == 91 && charAt(from - 2) == 27 || startsAsText(from, to)) return true;
  const shortest: usize = charAt(to) == 61 ? 6 : 16;
  let previous = charAt(from);
  let kind = load<u8>(SIEVE_KINDS + previous) as i32;
  let kindsSeen = 1 << kind;
  let stretch = 0;
  let best = 0;
  // Hex and base32 are 20 characters or more of one case, with no mark between them.
  let partStart = kind == 3 ? from + 1 : from;
  let partKinds = kindsSeen;
  for (let at = from + 1; at < to; at++) {
    const code = charAt(at);
    if (kind == 3) {
      if (to - at >= shortest && startsAsText(at, to)) return true;
      partStart = at;
      partKinds = 0;
    }
    const score = load<i16>(SIEVE_SCORES + 2 * (kind << 7 | code)) as i32;
    stretch = max(0, stretch + (code == 65 && previous == 65 ? 0 : score));
    best = max(best, stretch);
    previous = code;
    kind = load<u8>(SIEVE_KINDS + code);
    kindsSeen |= 1 << kind;
    if (code != 120 || at != partStart + 1) partKinds |= 1 << kind;
    if (
      at - partStart == 19 && (partKinds & 3) != 3 && kind != 3 && startsInOtherCodec(partStart, to)
    ) return true;
  }
  return best >= randomStretch && (kindsSeen & 3) == 3;
}

/** Whether four characters stand at an address; the first is the lowest byte. */
function stands(at: usize, characters: i32): bool {
  return load<i32>(at) == characters;
}

/** Whether a declaration, or the escape of a symbol, stands here. */
function isMarker(at: usize): bool {
  const next = charAt(at + 1);
  switch (charAt(at)) {
    case 54: // base64 or BASE64, which no symbol follows
      return (load<i32>(at - 4) | 0x20202020) == 0x65736162 && !isSymbol(at + 2);
    case 66: // "Basic "
      return stands(at + 2, 0x20636973);
    case 45: // "-BEGIN"
      return stands(at + 2, 0x4e494745);
    case 63: // "?B?"
      return (next | 32) == 98 && charAt(at + 2) == 63;
    case 33: // "!!bina"
      return stands(at + 2, 0x616e6962);
    case 92: // \/ \= \u00 \x2 \x3
      return next == 47 || next == 61 || stands(at, 0x3030755c) ||
        next == 120 && charAt(at + 2) >> 1 == 25;
    case 37: // %2 %3 %4 %5 %6 %7 %0, and a hex digit
      return next >> 3 == 6 && isSymbol(at + 2);
    case 38: // &# &plus &sol; &equa &amp;#
      return next == 35 || stands(at + 1, 0x73756c70) || stands(at + 1, 0x3b6c6f73) ||
        stands(at + 1, 0x61757165) || stands(at + 2, 0x233b706d);
  }
  return false;
}

function pairs(text: v128, next: v128, first: i8, second: i8): v128 {
  return v128.and(i8x16.eq(text, i8x16.splat(first)), i8x16.eq(next, i8x16.splat(second)));
}

// By its low four bits, each of the characters ! % & = \ ? that may start a marker or end a run.
const LONERS = i8x16(1, 33, 0, 0, 0, 37, 38, 0, 0, 0, 0, 0, 92, 61, 0, 63);

/** A run's two ends are spots. No line end stands between them, so all of it is kept. */
function noteRun(written: usize, start: usize, end: usize): usize {
  store<u16>(written, start);
  store<u16>(written + 2, end);
  return written + 4;
}

/**
 * Writes the offset of each spot as 16 bits at OUTPUT, nearly in order, and returns their count.
 * It reads 16 bytes before `from` and 32 after `to`.
 */
export function findSpots(from: usize, to: usize, randomStretch: i32): i32 {
  let written: usize = OUTPUT;
  let runStart = from - clz(~symbolsAt(from - 16) << 16 | 0x8000);
  for (let at = from; at < to; at += 16) {
    const symbols = symbolsAt(at);
    if (symbols != 0xffff) {
      const runEnd = at + ctz(~symbols);
      if (
        runEnd - runStart >= 16 &&
        (runStart + 16 <= from || mayHoldValue(runStart, runEnd, randomStretch))
      ) {
        written = noteRun(written, max(runStart, from) - from, min(runEnd, to - 1) - from);
      }
      runStart = at + 16 - clz(~symbols << 16);
    }
    const text = v128.load(at);
    const next = v128.load(at + 1);
    const loners = i8x16.eq(text, i8x16.swizzle(LONERS, v128.and(text, i8x16.splat(15))));
    // In source code most of them follow a space, where only "!" and "%" can matter.
    const spaced = v128.andnot(
      i8x16.eq(v128.load(at - 1), i8x16.splat(32)),
      i8x16.le_u(text, i8x16.splat(37)),
    );
    const couples = v128.or(
      v128.or(pairs(text, next, 54, 52), pairs(text, next, 66, 97)),
      v128.or(pairs(text, next, 45, 66), pairs(text, next, 83, 101)),
    );
    for (
      let rare = i8x16.bitmask(v128.or(v128.andnot(loners, spaced), couples));
      rare;
      rare &= rare - 1
    ) {
      const spot = at + ctz(rare);
      if (spot >= to) break;
      if (isSpot(spot, randomStretch)) {
        const flag: usize = charAt(spot) == 83 ? WIDE_SPOT : 0;
        store<u16>(written, spot - from | flag);
        written += 2;
      }
    }
  }
  // A run that may go on in the next window.
  if (runStart + 16 <= to) written = noteRun(written, max(runStart, from) - from, to - 1 - from);
  return (written - OUTPUT) as i32 >> 1;
}

function isSpot(at: usize, randomStretch: i32): bool {
  // "Secret" as a word of its own.
  if (charAt(at) == 83) return stands(at + 2, 0x74657263) && !isSymbol(at - 1) && !isSymbol(at + 6);
  if (charAt(at) != 61) return isMarker(at);
  const length: usize = clz(~symbolsAt(at - 16) << 16 | 0x8000);
  return length >= 6 && length < 16 && length % 4 > 1 && !isSymbol(at + 1) &&
    mayHoldValue(at - length, at, randomStretch);
}

export function countLineEnds(from: usize, to: usize): i32 {
  let count = 0;
  let at = from;
  for (; at + 16 <= to; at += 16) {
    count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(10))));
  }
  for (; at < to; at++) if (charAt(at) == 10) count++;
  return count;
}
