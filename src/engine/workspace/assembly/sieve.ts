// @kernel
// Finds the spots in a text where an encoded value may stand. It may name too many. The markers,
// signatures and scores that it goes by are the scanner's, and are given to it as tables.
import { OUTPUT } from "../layout";
import {
  CONTENT_STARTS,
  FILTER,
  KINDS,
  MARKERS,
  NUMBERS,
  RULES,
  SCORES,
  SYMBOL_VALUES,
  WIDE_SPOT,
} from "../sieve_layout";
import { symbolsAt } from "./symbols";

const ESCAPE = 27;
const SPACE = 32;
const QUOTE = 34;
const PERCENT = 37;
const APOSTROPHE = 39;
const HYPHEN = 45;
const SLASH = 47;
const SEMICOLON = 59;
const EQUALS = 61;
const BRACKET = 91;
const BACKSLASH = 92;
const UNDERSCORE = 95;
// A bit for each control that text may have.
const TEXT_CONTROLS = 0x8003601;

function charAt(at: usize): i32 {
  return load<u8>(at) as i32;
}

function isSymbol(at: usize): bool {
  return charAt(at) < 128 && load<i8>(RULES + SYMBOL_VALUES + charAt(at)) >= 0;
}

/** A symbol's value in base64, base32 or hex, whose symbols have 6, 5 or 4 bits; negative if it has none. */
function valueOf(code: i32, width: i32): i32 {
  if (width == 6) return load<i8>(RULES + SYMBOL_VALUES + code) as i32;
  const letter = (code | 32) - 97;
  if (width == 4) return code < 58 ? code - 48 : letter < 6 ? letter + 10 : -1;
  return code > 57 ? letter : code >= 50 && code < 56 ? code - 24 : -1;
}

function startsContent(pair: i32): bool {
  return (charAt(RULES + CONTENT_STARTS + (pair >> 3)) >> (pair & 7) & 1) != 0;
}

/** Whether the first nine bytes are UTF-8 text, or the start of other known content. */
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
    if ((byte >> 6 == 2) != (continuations > 0) || byte < 32 && !(TEXT_CONTROLS >> byte & 1)) {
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
    if (++bytes == 2 && startsContent(pair)) return true;
    if (!isText && bytes > 1) return false;
  }
  return isText;
}

function startsInBase64(from: usize, to: usize): bool {
  return startsAsContent(from, to, 6);
}

function startsInOtherCodec(from: usize, to: usize): bool {
  const prefix: usize = charAt(from) == 48 && (charAt(from + 1) | 32) == 120 ? 2 : 0;
  return startsAsContent(from + prefix, to, 4) || startsAsContent(from, to, 5);
}

function wideLine(): usize {
  return load<u32>(RULES + NUMBERS, 4) as usize;
}

function repeats(at: usize, character: i32): bool {
  return load<i32>(at) == character * 0x01010101;
}

function mayHoldValue(from: usize, to: usize): bool {
  const before = charAt(from - 1);
  // A ruler of dashes is no value, but one of slashes may be a line of 0xFF bytes.
  if (repeats(from + 1, HYPHEN) && repeats(from + 6, HYPHEN) && repeats(to - 5, HYPHEN)) {
    return false;
  }
  if (repeats(from, SLASH) || repeats(from, UNDERSCORE)) return true;
  // A line of a wrapped value counts, whatever it holds.
  const goesOnInWords = isSymbol(to + 1) && charAt(to) >= SPACE && charAt(to) != BACKSLASH;
  if (to - from >= wideLine() && !goesOnInWords) return true;
  // The run may start with the rest of an escape or a colour code.
  if (before == BACKSLASH || before == BRACKET && charAt(from - 2) == ESCAPE) return true;
  if ((before == PERCENT || before == SEMICOLON) && charAt(from) < 58) return true;
  if (startsInBase64(from, to)) return true;
  // Padding is evidence too, so a key needs no random stretch besides.
  const isPadded = charAt(to) == EQUALS && (to - from) % 4 > 1 && !isSymbol(to + 1);
  if (isPadded && to - from >= 16) return true;
  const shortest: usize = charAt(to) == EQUALS ? 6 : 16;
  let previous = charAt(from);
  let kind = load<u8>(RULES + KINDS + previous) as i32;
  let kindsSeen = 1 << kind;
  let stretch = 0;
  let best = 0;
  // Hex and base32 are 20 characters or more of one case, with no mark between them.
  let partStart = kind == 3 ? from + 1 : from;
  let partKinds = kindsSeen;
  for (let at = from + 1; at < to; at++) {
    const code = charAt(at);
    if (kind == 3) {
      if (to - at >= shortest && startsInBase64(at, to)) return true;
      partStart = at;
      partKinds = 0;
    }
    const score = load<i16>(RULES + SCORES + 2 * (kind << 7 | code)) as i32;
    stretch = max(0, stretch + (code == 65 && previous == 65 ? 0 : score));
    best = max(best, stretch);
    previous = code;
    kind = load<u8>(RULES + KINDS + code);
    kindsSeen |= 1 << kind;
    if (code != 120 || at != partStart + 1) partKinds |= 1 << kind;
    if (
      at - partStart == 19 && (partKinds & 3) != 3 && kind != 3 && startsInOtherCodec(partStart, to)
    ) return true;
  }
  return best >= load<i32>(RULES + NUMBERS) && (kindsSeen & 3) == 3;
}

/** The number of the marker that stands here, or -1. */
function markerAt(at: usize): i32 {
  const text = load<u64>(at);
  const count = load<i32>(RULES + NUMBERS, 8);
  for (let index = 0; index < count; index++) {
    const entry = RULES + MARKERS + 16 * index;
    if ((text & load<u64>(entry, 8)) == load<u64>(entry)) return index;
  }
  return -1;
}

/** Whether a marker stands as a word of its own. */
function isWord(at: usize, marker: i32): bool {
  const length = (popcnt(load<u64>(RULES + MARKERS + 16 * marker, 8)) >> 3) as usize;
  return !isSymbol(at - 1) && (length == 8 || !isSymbol(at + length));
}

/** For 16 places at once: the groups of markers whose byte number `index` fits there. */
function groupsByByte(at: usize, index: i32): v128 {
  const text = v128.load(at + index);
  const nibble = i8x16.splat(15);
  return v128.and(
    i8x16.swizzle(v128.load(RULES + FILTER + 32 * index), v128.and(text, nibble)),
    i8x16.swizzle(
      v128.load(RULES + FILTER + 32 * index + 16),
      v128.and(i16x8.shr_u(text, 4), nibble),
    ),
  );
}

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
export function findSpots(from: usize, to: usize): i32 {
  let written: usize = OUTPUT;
  let runStart = from - symbolsBefore(from);
  for (let at = from; at < to; at += 16) {
    const symbols = symbolsAt(at);
    if (symbols != 0xffff) {
      const runEnd = at + ctz(~symbols);
      if (
        runEnd - runStart >= 16 &&
        (runStart + 16 <= from || mayHoldValue(runStart, runEnd))
      ) {
        written = noteRun(written, max(runStart, from) - from, min(runEnd, to - 1) - from);
      }
      runStart = at + 16 - clz(~symbols << 16);
    }
    const groups = v128.and(
      v128.and(groupsByByte(at, 0), groupsByByte(at, 1)),
      groupsByByte(at, 2),
    );
    const marked = i8x16.bitmask(i8x16.ne(groups, i8x16.splat(0)));
    for (let rare = marked | paddingAt(at, symbols); rare; rare &= rare - 1) {
      const spot = at + ctz(rare);
      if (spot >= to) break;
      const marker = marked >> ctz(rare) & 1 ? markerAt(spot) : -1;
      const isWide = marker >= 0 && marker < load<i32>(RULES + NUMBERS, 12);
      if (isWide ? isWord(spot, marker) : marker >= 0 || endsShortValue(spot)) {
        store<u16>(written, spot - from | (isWide ? WIDE_SPOT as usize : 0));
        written += 2;
      }
    }
  }
  // A run that may go on in the next window.
  if (runStart + 16 <= to) written = noteRun(written, max(runStart, from) - from, to - 1 - from);
  return (written - OUTPUT) as i32 >> 1;
}

/** A bit for each of 16 characters that is a "=" after a symbol, or may be. */
function paddingAt(at: usize, symbols: i32): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(EQUALS as i8))) & (symbols << 1 | 1);
}

/** How many symbols stand just before an address, up to 16. */
function symbolsBefore(at: usize): usize {
  return clz(~symbolsAt(at - 16) << 16 | 0x8000);
}

/** Whether padding stands here, after a run too short to be a spot by itself. */
function endsShortValue(at: usize): bool {
  if (charAt(at) != EQUALS) return false;
  const length = symbolsBefore(at);
  return length >= 6 && length < 16 && length % 4 > 1 && !isSymbol(at + 1) &&
    mayHoldValue(at - length, at);
}

/** Whether a run may go on in another line or literal, and so be a value's start whatever it holds. */
function mayGoOn(from: usize, to: usize): bool {
  const after = charAt(to);
  return after < SPACE || after == QUOTE || after == APOSTROPHE || to - from >= wideLine();
}

/**
 * Writes the offset of each run that may start a value as 16 bits at OUTPUT, and returns their
 * count. A zero must stand before `from` and at `to`.
 */
export function findRuns(from: usize, to: usize): i32 {
  let written: usize = OUTPUT;
  let runStart = from;
  for (let at = from; at <= to; at += 16) {
    const symbols = symbolsAt(at);
    if (symbols == 0xffff) continue;
    const runEnd = at + ctz(~symbols);
    if (runEnd - runStart >= 16 && (mayGoOn(runStart, runEnd) || mayHoldValue(runStart, runEnd))) {
      store<u16>(written, runStart - from);
      written += 2;
    }
    runStart = at + 16 - clz(~symbols << 16);
    for (let padding = paddingAt(at, symbols); padding; padding &= padding - 1) {
      const end = at + ctz(padding);
      if (end >= to || !endsShortValue(end)) continue;
      store<u16>(written, end - symbolsBefore(end) - from);
      written += 2;
    }
  }
  return (written - OUTPUT) as i32 >> 1;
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
