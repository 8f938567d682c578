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

const LF = 10;
const ESCAPE = 27;
const SPACE = 32;
const QUOTE = 34;
const PERCENT = 37;
const APOSTROPHE = 39;
const PLUS = 43;
const HYPHEN = 45;
const SLASH = 47;
const SEMICOLON = 59;
const EQUALS = 61;
const BRACKET = 91;
const BACKSLASH = 92;
const UNDERSCORE = 95;
// A bit for each control that text may have.
const TEXT_CONTROLS = 0x8003601;
// The scanner takes shorter text only where padding ends the run.
const JUDGED_BYTES = 12;
const LONG_RUN: usize = 16;
const SHORTEST_PADDED: usize = 6;
// Hex and base32 have this many symbols or more.
const SHORTEST_OTHER: usize = 20;
// The kinds of symbols that a run has, as bits.
const LOWER = 1;
const UPPER = 2;
const STANDARD_MARK = 4;
const URL_MARK = 8;
const BOTH_CASES = LOWER | UPPER;
const BOTH_ALPHABETS = STANDARD_MARK | URL_MARK;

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

/** Whether the first bytes are UTF-8 text, or the start of other known content. */
function startsAsContent(from: usize, to: usize, width: i32): bool {
  let bits = 0;
  let count = 0;
  let continuations = 0;
  let bytes = 0;
  let pair = 0;
  let isText = true;
  for (let at = from; at < to && bytes < JUDGED_BYTES; at++) {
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

function wideLine(): usize {
  return load<u32>(RULES + NUMBERS, 4) as usize;
}

function repeats(at: usize, character: i32): bool {
  return load<i32>(at) == character * 0x01010101;
}

/** A bit for each of 16 characters that is in a range of codes. */
function within(text: v128, first: i32, count: i32): i32 {
  const offsets = i8x16.sub(text, i8x16.splat(first as i8));
  return i8x16.bitmask(i8x16.lt_u(offsets, i8x16.splat(count as i8)));
}

function either(text: v128, one: i32, other: i32): i32 {
  return i8x16.bitmask(
    v128.or(i8x16.eq(text, i8x16.splat(one as i8)), i8x16.eq(text, i8x16.splat(other as i8))),
  );
}

/** A bit for each of 16 places from `at` that is before `to`. */
function placesBefore(at: usize, to: usize): i32 {
  return (1 << min(16, (to - at) as i32)) - 1;
}

function kindsIn(from: usize, to: usize): i32 {
  let lower = 0, upper = 0, standard = 0, url = 0;
  for (let at = from; at < to; at += 16) {
    const text = v128.load(at);
    const places = placesBefore(at, to);
    lower |= within(text, 97, 26) & places;
    upper |= within(text, 65, 26) & places;
    standard |= either(text, PLUS, SLASH) & places;
    url |= either(text, HYPHEN, UNDERSCORE) & places;
  }
  return i32(lower != 0) * LOWER | i32(upper != 0) * UPPER | i32(standard != 0) * STANDARD_MARK |
    i32(url != 0) * URL_MARK;
}

/** Whether a part between two marks starts as content in hex or base32, which have one case. */
function isInOtherCodec(from: usize, to: usize): bool {
  if (to - from < SHORTEST_OTHER) return false;
  const start = from + (charAt(from) == 48 && (charAt(from + 1) | 32) == 120 ? 2 : 0);
  return (kindsIn(start, from + SHORTEST_OTHER) & BOTH_CASES) != BOTH_CASES &&
    (startsAsContent(start, to, 4) || startsAsContent(from, to, 5));
}

/** Whether content starts in a run, or after any mark in it, as in a path. */
function holdsContent(from: usize, to: usize): bool {
  if (startsInBase64(from, to)) return true;
  const shortest: usize = charAt(to) == EQUALS ? SHORTEST_PADDED : LONG_RUN;
  let part = from;
  for (let at = from; at < to; at += 16) {
    const text = v128.load(at);
    const all = either(text, PLUS, SLASH) | either(text, HYPHEN, UNDERSCORE);
    for (let marks = all & placesBefore(at, to); marks; marks &= marks - 1) {
      const mark = at + ctz(marks);
      if (isInOtherCodec(part, mark)) return true;
      part = mark + 1;
      if (to - part < shortest) return false;
      if (startsInBase64(part, to)) return true;
    }
  }
  return isInOtherCodec(part, to);
}

function hasRandomStretch(from: usize, to: usize): bool {
  let previous = charAt(from);
  let stretch = 0;
  let best = 0;
  for (let at = from + 1; at < to; at++) {
    const code = charAt(at);
    const kind = load<u8>(previous, RULES + KINDS) as i32;
    const score = load<i16>(2 * (kind << 7 | code), RULES + SCORES) as i32;
    // "AA" is a zero byte, and counts for nothing.
    stretch = max(0, stretch + select(score, 0, (code ^ 65 | previous ^ 65) != 0));
    best = max(best, stretch);
    previous = code;
  }
  return best >= load<i32>(RULES + NUMBERS);
}

function mayHoldValue(from: usize, to: usize): bool {
  const before = charAt(from - 1);
  // A ruler of dashes is no value, but one of slashes may be a line of 0xFF bytes.
  if (repeats(from + 1, HYPHEN) && repeats(from + 6, HYPHEN) && repeats(to - 5, HYPHEN)) {
    return false;
  }
  if (repeats(from, SLASH) || repeats(from, UNDERSCORE)) return true;
  const hasMarkOfDiff = charAt(from) == PLUS || charAt(from) == HYPHEN;
  const kinds = kindsIn(hasMarkOfDiff ? from + 1 : from, to);
  // A line of a wrapped value counts, whatever it holds. It has one alphabet, as few paths do.
  if (to - from >= wideLine() && (kinds & BOTH_ALPHABETS) != BOTH_ALPHABETS) {
    if (!isSymbol(to + 1) || charAt(to) < SPACE || charAt(to) == BACKSLASH) return true;
  }
  // The run may start with the rest of an escape or a colour code.
  if (before == BACKSLASH || before == BRACKET && charAt(from - 2) == ESCAPE) return true;
  if ((before == PERCENT || before == SEMICOLON) && charAt(from) < 58) return true;
  // Padding is evidence too, so a key needs no random stretch besides.
  const isPadded = charAt(to) == EQUALS && (to - from) % 4 > 1 && !isSymbol(to + 1);
  if (isPadded && to - from >= LONG_RUN) return true;
  return holdsContent(from, to) || (kinds & BOTH_CASES) == BOTH_CASES && hasRandomStretch(from, to);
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
  for (; at + 64 <= to; at += 64) {
    count += popcnt(lineEndsAt(at) | lineEndsAt(at + 16) << 16) +
      popcnt(lineEndsAt(at + 32) | lineEndsAt(at + 48) << 16);
  }
  for (; at < to; at++) if (charAt(at) == LF) count++;
  return count;
}

function lineEndsAt(at: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(LF as i8)));
}
